#include <cstdio>
#include <string>
#include <string_view>
#include <unordered_set>
#include <vector>
using namespace std;

enum Sort { SYMBOL, NUMBER, KEYWORD, NAME, STRING };
struct Token { Sort sort; string_view text; long line; };

static const unordered_set<string_view> KEYWORDS = {"let", "if", "else", "while", "return"};
static const char *SAMPLE =
    "let total_1 = (alpha + 42) * beta;\nwhile count < 1000 { if x { return \"some text\"; } }\n";

static bool is_digit(char c) { return c >= '0' && c <= '9'; }
static bool is_letter(char c) { return (c >= 'a' && c <= 'z') || c == '_'; }

template <class Test> static size_t skip(string_view source, size_t at, Test holds) {
  while (at < source.size() && holds(source[at])) at++;
  return at;
}

static vector<Token> tokenize(string_view source) {
  vector<Token> tokens;
  long line = 1;
  for (size_t at = 0; at < source.size();) {
    size_t start = at;
    char c = source[at++];
    Sort sort = SYMBOL;
    if (c == '\n') { line++; continue; }
    if (c == ' ') continue;
    if (is_digit(c)) {
      at = skip(source, at, is_digit);
      sort = NUMBER;
    } else if (is_letter(c)) {
      at = skip(source, at, [](char c) { return is_letter(c) || is_digit(c); });
      sort = KEYWORDS.count(source.substr(start, at - start)) ? KEYWORD : NAME;
    } else if (c == '"') {
      at = skip(source, at, [](char c) { return c != '"'; }) + 1;
      sort = STRING;
    }
    tokens.push_back({sort, source.substr(start, at - start), line});
  }
  return tokens;
}

int main(int, char **argv) {
  string source;
  for (int i = 0; i < 500; i++) source += SAMPLE;
  long total = 0;
  for (long round = atol(argv[1]); round > 0; round--)
    for (auto &token : tokenize(source))
      total += token.sort == KEYWORD ? token.line : token.sort == NAME ? token.text.size() : 1;
  printf("%ld\n", total);
}
