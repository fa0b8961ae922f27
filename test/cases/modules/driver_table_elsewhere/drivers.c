#include "case.h"
#include "sensor.h"

static int read_temperature(struct reading *reading) {
  reading->value = 215;
  reading->scale = 10;
  return 0;
}

static int read_pressure(struct reading *reading) {
  if (input() == 0)
    return -16;
  reading->value = 1013;
#if !BUG
  reading->scale = 1;
#endif
  return 0;
}

const struct sensor thermometer = {read_temperature};
const struct sensor barometer = {read_pressure};
