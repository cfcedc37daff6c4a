#include <cstdio>
#include <cstdlib>
#include <memory>
using namespace std;

enum Tag { NUMBER, X, ADD, MULTIPLY };
struct Node;
using Term = shared_ptr<const Node>;
struct Node { Tag tag; long n; Term a, b; };

static Term make(Tag tag, long n, Term a = nullptr, Term b = nullptr) {
  return make_shared<const Node>(Node{tag, n, move(a), move(b)});
}

static bool is(const Term &term, long n) { return term->tag == NUMBER && term->n == n; }

static Term add(Term a, Term b) {
  if (is(a, 0)) return b;
  if (is(b, 0)) return a;
  if (a->tag == NUMBER && b->tag == NUMBER) return make(NUMBER, a->n + b->n);
  return make(ADD, 0, move(a), move(b));
}

static Term multiply(Term a, Term b) {
  if (is(a, 0) || is(b, 1)) return a;
  if (is(b, 0) || is(a, 1)) return b;
  return make(MULTIPLY, 0, move(a), move(b));
}

static Term derive(const Term &term) {
  static const Term zero = make(NUMBER, 0), one = make(NUMBER, 1);
  switch (term->tag) {
  case NUMBER: return zero;
  case X: return one;
  case ADD: return add(derive(term->a), derive(term->b));
  default: return add(multiply(derive(term->a), term->b), multiply(term->a, derive(term->b)));
  }
}

static long value(const Node &term, long x) {
  switch (term.tag) {
  case NUMBER: return term.n;
  case X: return x;
  case ADD: return (value(*term.a, x) + value(*term.b, x)) % 1000003;
  default: return value(*term.a, x) * value(*term.b, x) % 1000003;
  }
}

int main(int, char **argv) {
  long rounds = atol(argv[1]), total = 0;
  for (long round = 0; round < rounds; round++) {
    Term term = make(X, 0);
    for (long i = 0; i < 8; i++) term = multiply(term, add(make(X, 0), make(NUMBER, (round + i) % 5)));
    for (long i = 0; i < 4; i++) term = derive(term);
    total += value(*term, round);
  }
  printf("%ld\n", total);
}
