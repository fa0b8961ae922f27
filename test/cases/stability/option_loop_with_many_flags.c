/* An option loop with sixteen flags; one value is guarded by the wrong flag. */
#include "case.h"
int main(void) {
  int c;
  int v0, have0 = 0;
  int v1, have1 = 0;
  int v2, have2 = 0;
  int v3, have3 = 0;
  int v4, have4 = 0;
  int v5, have5 = 0;
  int v6, have6 = 0;
  int v7, have7 = 0;
  int v8, have8 = 0;
  int v9, have9 = 0;
  int v10, have10 = 0;
  int v11, have11 = 0;
  int v12, have12 = 0;
  int v13, have13 = 0;
  int v14, have14 = 0;
  int v15, have15 = 0;
  for (int k = 0; k < 4 && (c = input()) != 3; k++)
    switch (c) {
    case 0:
      v0 = input();
      have0 = 1;
      break;
    case 1:
      v1 = input();
      have1 = 1;
      break;
    case 2:
      v2 = input();
      have2 = 1;
      break;
    case 3:
      v3 = input();
      have3 = 1;
      break;
    case 4:
      v4 = input();
      have4 = 1;
      break;
    case 5:
      v5 = input();
      have5 = 1;
      break;
    case 6:
      v6 = input();
      have6 = 1;
      break;
    case 7:
      v7 = input();
      have7 = 1;
      break;
    case 8:
      v8 = input();
      have8 = 1;
      break;
    case 9:
      v9 = input();
      have9 = 1;
      break;
    case 10:
      v10 = input();
      have10 = 1;
      break;
    case 11:
      v11 = input();
      have11 = 1;
      break;
    case 12:
      v12 = input();
      have12 = 1;
      break;
    case 13:
      v13 = input();
      have13 = 1;
      break;
    case 14:
      v14 = input();
      have14 = 1;
      break;
    case 15:
      v15 = input();
      have15 = 1;
      break;
    }
  if (have0)
    sink(v0);
  if (have1)
    sink(v1);
  if (have2)
    sink(v2);
  if (have3)
    sink(v3);
  if (have4)
    sink(v4);
  if (have5)
    sink(v5);
  if (have6)
    sink(v6);
  if (have7)
    sink(v7);
  if (have8)
    sink(v8);
  if (have9)
    sink(v9);
  if (have10)
    sink(v10);
  if (have11)
    sink(v11);
  if (have12)
    sink(v12);
  if (have13)
    sink(v13);
  if (have14)
    sink(v14);
  if (BUG ? have0 : have15)
    sink(v15); // uninit
  return 0;
}
