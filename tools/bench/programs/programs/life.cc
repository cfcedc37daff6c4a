#include <cstdio>
#include <cstdlib>
#include <vector>
using namespace std;

const long SIZE = 96;
using Board = vector<vector<char>>;

static long neighbours(const Board &board, long x, long y) {
  long count = 0;
  for (long dy = -1; dy <= 1; dy++)
    for (long dx = -1; dx <= 1; dx++)
      if ((dx != 0 || dy != 0) && board[(y + dy + SIZE) % SIZE][(x + dx + SIZE) % SIZE]) count++;
  return count;
}

template <class Cell> static Board tabulate(Cell cell_at) {
  Board board(SIZE, vector<char>(SIZE));
  for (long y = 0; y < SIZE; y++)
    for (long x = 0; x < SIZE; x++) board[y][x] = cell_at(x, y);
  return board;
}

int main(int, char **argv) {
  Board board = tabulate([](long x, long y) { return (x * x * 7 + y * y * y + x * y) % 11 < 4; });
  for (long left = atol(argv[1]); left > 0; left--) {
    board = tabulate([&](long x, long y) {
      long count = neighbours(board, x, y);
      return count == 3 || (count == 2 && board[y][x]);
    });
  }
  long alive = 0;
  for (auto &row : board)
    for (char is_alive : row) alive += is_alive;
  printf("%ld\n", alive);
}
