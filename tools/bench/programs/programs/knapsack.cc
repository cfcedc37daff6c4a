#include <algorithm>
#include <cstdio>
#include <unordered_map>
#include <vector>
using namespace std;

struct Item { long weight, value; };
using Key = pair<size_t, long>;

struct Hash {
  size_t operator()(Key key) const noexcept { return key.first * 1000003 + key.second; }
};

struct Solver {
  vector<Item> items;
  unordered_map<Key, long, Hash> known;

  long best(size_t i, long room) {
    if (i == items.size()) return 0;
    if (auto found = known.find({i, room}); found != known.end()) return found->second;
    auto [weight, value] = items[i];
    long result = best(i + 1, room);
    if (weight <= room) result = max(result, value + best(i + 1, room - weight));
    return known[{i, room}] = result;
  }
};

int main(int, char **argv) {
  long rounds = atol(argv[1]), total = 0;
  for (long round = 0; round < rounds; round++) {
    Solver solver;
    for (long i = 0; i < 80; i++) solver.items.push_back({5 + (i * 37 + round) % 41, 1 + i * i % 97});
    total += solver.best(0, 700);
  }
  printf("%ld\n", total);
}
