#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static long count_primes(long limit) {
  char *is_prime = memset(malloc(limit), 1, limit);
  long count = 0;
  for (long n = 2; n < limit; n++) {
    if (is_prime[n]) {
      count++;
      for (long multiple = n * n; multiple < limit; multiple += n) is_prime[multiple] = 0;
    }
  }
  free(is_prime);
  return count;
}

int main(int argc, char **argv) {
  long rounds = atol(argv[1]), total = 0;
  for (long round = 0; round < rounds; round++) total += count_primes(1000000 + round);
  printf("%ld\n", total);
}
