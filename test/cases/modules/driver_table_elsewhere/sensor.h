struct reading {
  int value;
  int scale;
};
struct sensor {
  int (*read)(struct reading *reading);
};
extern const struct sensor thermometer, barometer;
