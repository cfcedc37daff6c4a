#include <stdio.h>
#include <stdlib.h>

static long fib(long n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); }

int main(int argc, char **argv) {
  long rounds = atol(argv[1]), total = 0;
  for (long round = 0; round < rounds; round++) total += fib(30 + round % 2);
  printf("%ld\n", total);
}
