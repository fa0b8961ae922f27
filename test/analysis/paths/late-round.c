// A loop reaches the round that it acts on, however late that is.
//
// RUN: %check --level=all | count 0
int late_round(void) {
  int found;
  for (int i = 0; i < 1000; i++)
    if (i == 700)
      found = i;
  return found;
}
