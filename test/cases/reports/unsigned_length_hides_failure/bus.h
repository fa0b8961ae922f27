int bus_read(int reg, unsigned char *data, int size);
