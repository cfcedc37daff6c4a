#include <cstdio>
#include <cstdlib>
#include <queue>
#include <vector>
using namespace std;

const long NODES = 5000, NONE = -1;
struct Edge { long to, cost; };
using Network = vector<vector<Edge>>;
using Entry = pair<long, long>;

static Network network() {
  long seed = 5;
  Network edges(NODES);
  for (long i = 0; i < 6 * NODES; i++) {
    seed = (seed * 1103515245 + 12345) % 2147483648;
    edges[i % NODES].push_back({seed / 256 % NODES, 1 + seed / 65536 % 99});
  }
  return edges;
}

static vector<long> distances(const Network &edges, long source) {
  vector<long> best(edges.size(), NONE);
  best[source] = 0;
  priority_queue<Entry, vector<Entry>, greater<Entry>> heap;
  heap.push({0, source});
  while (!heap.empty()) {
    auto [distance, node] = heap.top();
    heap.pop();
    if (distance > best[node]) continue;
    for (auto [to, cost] : edges[node]) {
      if (best[to] == NONE || distance + cost < best[to]) {
        best[to] = distance + cost;
        heap.push({distance + cost, to});
      }
    }
  }
  return best;
}

int main(int, char **argv) {
  auto edges = network();
  long sources = atol(argv[1]), total = 0;
  for (long source = 0; source < sources; source++)
    for (long distance : distances(edges, source % NODES))
      if (distance != NONE) total += distance;
  printf("%ld\n", total);
}
