#include <cstdio>
#include <cstdlib>
#include <numeric>
#include <vector>
using namespace std;

const long BASE = 10000;

static vector<long> times(const vector<long> &digits, long factor) {
  vector<long> product;
  product.reserve(digits.size() + 2);
  long carry = 0;
  for (long digit : digits) {
    carry += digit * factor;
    product.push_back(carry % BASE);
    carry /= BASE;
  }
  for (; carry > 0; carry /= BASE) product.push_back(carry % BASE);
  return product;
}

int main(int, char **argv) {
  vector<long> digits = {1};
  for (long factor = 2, last = atol(argv[1]); factor <= last; factor++) digits = times(digits, factor);
  printf("%zu %ld\n", digits.size(), accumulate(digits.begin(), digits.end(), 0L));
}
