#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum { COUNT = 100000 };

static long parent[COUNT], size[COUNT], seed = 1;

static long draw(long limit) {
  seed = (seed * 1103515245 + 12345) % 2147483648;
  return seed / 256 % limit;
}

static long find(long x) {
  if (parent[x] != x) parent[x] = find(parent[x]);
  return parent[x];
}

static bool unite(long x, long y) {
  long a = find(x), b = find(y);
  if (a == b) return false;
  long small = size[a] < size[b] ? a : b, large = size[a] < size[b] ? b : a;
  parent[small] = large;
  size[large] += size[small];
  return true;
}

int main(int argc, char **argv) {
  long total = 0;
  for (long round = atol(argv[1]); round > 0; round--) {
    for (long i = 0; i < COUNT; i++) parent[i] = i, size[i] = 1;
    for (long i = 0; i < 2 * COUNT; i++) {
      long x = draw(COUNT), y = draw(COUNT);
      total += unite(x, y);
    }
    total += size[find(0)];
  }
  printf("%ld\n", total);
}
