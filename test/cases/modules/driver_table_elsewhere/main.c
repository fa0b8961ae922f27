/* One of the drivers in another file leaves a field of its result unset. */
#include "case.h"
#include "sensor.h"

static void show(const struct sensor *sensor) {
  struct reading reading;
  if (sensor->read(&reading) < 0)
    return;
  sink(reading.value);
  sink(reading.scale); // uninit
}

int main(void) {
  show(&thermometer);
  show(&barometer);
  return 0;
}
