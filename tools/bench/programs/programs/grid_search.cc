#include <cstdio>
#include <queue>
#include <string>
#include <vector>
using namespace std;

const long SIZE = 300;
const pair<long, long> DIRECTIONS[] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};

static vector<string> maze() {
  long seed = 3;
  vector<string> rows(SIZE);
  for (auto &row : rows) {
    while (row.size() < SIZE) {
      seed = (seed * 1103515245 + 12345) % 2147483648;
      row += seed / 65536 % 4 == 0 ? '#' : '.';
    }
  }
  return rows;
}

static long explore(const vector<string> &grid, pair<long, long> start) {
  vector<vector<long>> steps(SIZE, vector<long>(SIZE, -1));
  steps[start.second][start.first] = 0;
  queue<pair<long, long>> waiting;
  waiting.push(start);
  long total = 0;
  while (!waiting.empty()) {
    auto [x, y] = waiting.front();
    waiting.pop();
    total += steps[y][x];
    for (auto [dx, dy] : DIRECTIONS) {
      long nx = x + dx, ny = y + dy;
      if (nx < 0 || ny < 0 || nx >= SIZE || ny >= SIZE) continue;
      if (grid[ny][nx] == '#' || steps[ny][nx] >= 0) continue;
      steps[ny][nx] = steps[y][x] + 1;
      waiting.push({nx, ny});
    }
  }
  return total;
}

int main(int, char **argv) {
  auto grid = maze();
  long searches = atol(argv[1]), total = 0;
  for (long i = 0; i < searches; i++) total += explore(grid, {i * 37 % SIZE, i * 91 % SIZE});
  printf("%ld\n", total);
}
