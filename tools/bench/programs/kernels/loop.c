#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
  long steps = atol(argv[1]), total = 0;
  for (long i = 0; i < steps; i++) {
    if (i % 3 == 0) total += i / 7;
    else total -= i * 5 % 1001;
  }
  printf("%ld\n", total);
}
