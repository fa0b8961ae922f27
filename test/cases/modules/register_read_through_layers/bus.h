int bus_read(int address, unsigned *value);
int chip_read_field(int address, unsigned mask, unsigned *field);
