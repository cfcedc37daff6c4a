#include <algorithm>
#include <cstdio>
#include <numeric>
#include <string>
#include <vector>
using namespace std;

static long edit_distance(const string &a, const string &b) {
  vector<long> above(b.size() + 1), row(b.size() + 1);
  iota(above.begin(), above.end(), 0);
  for (char x : a) {
    row[0] = above[0] + 1;
    for (size_t j = 0; j < b.size(); j++)
      row[j + 1] = min(min(row[j] + 1, above[j + 1] + 1), above[j] + (x != b[j]));
    swap(above, row);
  }
  return above[b.size()];
}

int main(int, char **argv) {
  long seed = 1, total = 0;
  vector<string> words(atol(argv[1]));
  for (size_t i = 0; i < words.size(); i++) {
    while (words[i].size() < 8 + i % 16) {
      seed = (seed * 1103515245 + 12345) % 2147483648;
      words[i] += "etaoinsh"[seed / 65536 % 8];
    }
  }
  for (auto &a : words)
    for (auto &b : words) total += edit_distance(a, b);
  printf("%ld\n", total);
}
