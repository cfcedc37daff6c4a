#include <cstdio>
#include <cstdlib>
#include <functional>
using namespace std;

using Item = long;
using Sequence = function<Item()>;

// With `optional<long>` instead, gcc 12 passes each item through memory, and is far slower.
const Item END = -1;

static Sequence counter(long next, long end) {
  return [=]() mutable { return next == end ? END : next++; };
}

template <class Change> static Sequence mapped(Sequence source, Change change) {
  return [source = move(source), change]() mutable {
    Item item = source();
    return item != END ? change(item) : item;
  };
}

template <class Keep> static Sequence filtered(Sequence source, Keep keep) {
  return [source = move(source), keep] {
    Item item = source();
    while (item != END && !keep(item)) item = source();
    return item;
  };
}

static Sequence running_totals(Sequence source) {
  return mapped(move(source), [total = 0L](long item) mutable { return total += item; });
}

int main(int, char **argv) {
  long rounds = atol(argv[1]), check = 0;
  for (long round = 0; round < rounds; round++) {
    auto squares = mapped(counter(round, round + 1000), [](long x) { return x * x; });
    auto totals = running_totals(filtered(move(squares), [](long x) { return x % 3 == 1; }));
    for (Item item; (item = totals()) != END;) check += item % 1000;
  }
  printf("%ld\n", check);
}
