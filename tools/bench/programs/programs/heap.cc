#include <cstdio>
#include <cstdlib>
#include <vector>
using namespace std;

static void add(vector<long> &heap, long item) {
  heap.push_back(item);
  for (size_t i = heap.size() - 1; i > 0 && heap[i] < heap[(i - 1) / 2]; i = (i - 1) / 2)
    swap(heap[i], heap[(i - 1) / 2]);
}

static long pop(vector<long> &heap) {
  long top = heap[0];
  heap[0] = heap.back();
  heap.pop_back();
  for (size_t i = 0, child; (child = 2 * i + 1) < heap.size(); i = child) {
    if (child + 1 < heap.size() && heap[child + 1] < heap[child]) child++;
    if (heap[i] <= heap[child]) break;
    swap(heap[i], heap[child]);
  }
  return top;
}

int main(int, char **argv) {
  vector<long> heap;
  long seed = 1, now = 0, check = 0;
  for (long left = atol(argv[1]); left > 0; left--) {
    seed = (seed * 1103515245 + 12345) % 2147483648;
    add(heap, now + seed / 4096);
    if (heap.size() > 2000) {
      now = pop(heap);
      check = (check * 31 + now) % 1000000007;
    }
  }
  printf("%ld\n", check);
}
