struct bus_ops {
  int (*read)(int reg, unsigned *value);
};
const struct bus_ops *bus_select(int serial);
