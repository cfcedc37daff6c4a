#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

static bool is_safe(const long *placed, long row, long column) {
  for (long other = 0; other < row; other++) {
    long gap = placed[other] - column;
    if (gap == 0 || gap == row - other || gap == other - row) return false;
  }
  return true;
}

static long solutions(long *placed, long row, long size) {
  if (row == size) return 1;
  long count = 0;
  for (long column = 0; column < size; column++) {
    if (is_safe(placed, row, column)) {
      placed[row] = column;
      count += solutions(placed, row + 1, size);
    }
  }
  return count;
}

int main(int argc, char **argv) {
  long rounds = atol(argv[1]), total = 0, placed[10];
  for (long round = 0; round < rounds; round++) total += solutions(placed, 0, 10 - round % 2);
  printf("%ld\n", total);
}
