#include <cstdio>
#include <string>
using namespace std;

static const string NAMES[] = {"nuts & bolts", "a <small> washer", "plain hinge", "\"best\" glue"};

static string escaped(const string &text) {
  string result;
  for (char c : text) {
    switch (c) {
    case '&': result += "&amp;"; break;
    case '<': result += "&lt;"; break;
    case '>': result += "&gt;"; break;
    case '"': result += "&quot;"; break;
    default: result += c;
    }
  }
  return result;
}

static string table(long rows, long first) {
  string page = "<table>\n";
  for (long i = first; i < first + rows; i++) {
    page.append("<tr><td>").append(to_string(i)).append("</td><td>").append(escaped(NAMES[i % 4]));
    page.append("</td><td>").append(to_string(i * 7 % 1000)).append("</td></tr>\n");
  }
  page += "</table>\n";
  return page;
}

int main(int, char **argv) {
  long rounds = atol(argv[1]), total = 0;
  for (long round = 0; round < rounds; round++) {
    string page = table(1000, round);
    total += page.size() + page[page.size() / 2];
  }
  printf("%ld\n", total);
}
