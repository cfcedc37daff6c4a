#include <algorithm>
#include <cstdio>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>
using namespace std;

static const char *SYLLABLES[] = {"ka", "to", "mi",  "ra",  "sen", "lo",
                                  "vi", "nu", "pre", "dal", "or",  "e"};

static string essay(long count) {
  long seed = 7;
  string text;
  for (long i = 0; i < count; i++) {
    if (i > 0) text += ' ';
    for (long left = 1 + seed / 1024 % 4; left > 0; left--) {
      seed = (seed * 1103515245 + 12345) % 2147483648;
      text += SYLLABLES[seed / 65536 % 12];
    }
  }
  return text;
}

static vector<string_view> split(string_view text, char separator) {
  vector<string_view> pieces;
  for (size_t end; (end = text.find(separator)) != text.npos; text.remove_prefix(end + 1))
    pieces.push_back(text.substr(0, end));
  pieces.push_back(text);
  return pieces;
}

int main(int, char **argv) {
  string text = essay(50000);
  unordered_map<string_view, long> counts;
  for (long round = atol(argv[1]); round > 0; round--)
    for (auto word : split(text, ' ')) counts[word]++;
  vector<pair<long, string_view>> ranked;
  for (auto [word, count] : counts) ranked.push_back({-count, word});
  stable_sort(ranked.begin(), ranked.end());
  for (int i = 0; i < 5; i++) printf("%s %ld\n", string(ranked[i].second).c_str(), -ranked[i].first);
  printf("%zu\n", counts.size());
}
