#include <cstdio>
#include <cstdlib>
#include <vector>
using namespace std;

enum Operator { PUSH, LOAD, STORE, DUP, JUMP, UNLESS, HALT, ADD, MUL, MOD, LESS };
struct Instruction { Operator op; long operand; };

static vector<Instruction> sum_of_squares(long rounds) {
  return {{LOAD, 0}, {PUSH, rounds}, {LESS}, {UNLESS, 19},
          {LOAD, 1}, {LOAD, 0}, {DUP}, {MUL}, {ADD}, {PUSH, 1000003}, {MOD}, {STORE, 1},
          {LOAD, 0}, {PUSH, 1}, {ADD}, {STORE, 0}, {JUMP, 0},
          {PUSH, 0}, {HALT},
          {LOAD, 1}, {HALT}};
}

static long run(const vector<Instruction> &program) {
  vector<long> stack, slots(2);
  auto pop = [&] { long top = stack.back(); stack.pop_back(); return top; };
  for (long next = 0, b;;) {
    auto [op, operand] = program[next++];
    switch (op) {
    case PUSH: stack.push_back(operand); break;
    case LOAD: stack.push_back(slots[operand]); break;
    case STORE: slots[operand] = pop(); break;
    case DUP: stack.push_back(stack.back()); break;
    case JUMP: next = operand; break;
    case UNLESS: if (pop() == 0) next = operand; break;
    case HALT: return stack.back();
    case ADD: b = pop(); stack.back() += b; break;
    case MUL: b = pop(); stack.back() *= b; break;
    case MOD: b = pop(); stack.back() %= b; break;
    case LESS: b = pop(); stack.back() = stack.back() < b; break;
    }
  }
}

int main(int, char **argv) { printf("%ld\n", run(sum_of_squares(atol(argv[1])))); }
