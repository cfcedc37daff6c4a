#include <algorithm>
#include <cstdio>
#include <string>
#include <vector>
using namespace std;

struct Person {
  long id;
  string name;
  long age;
  double pay;
};

static vector<Person> staff(long count, long seed) {
  vector<Person> people;
  for (long id = 0; id < count; id++) {
    seed = (seed * 1103515245 + 12345) % 2147483648;
    long age = 20 + seed / 65536 % 45;
    people.push_back({id, "n" + to_string(seed / 256 % 5000), age, 1.5 * age});
  }
  return people;
}

int main(int, char **argv) {
  long rounds = atol(argv[1]), check = 0;
  for (long round = 0; round < rounds; round++) {
    auto people = staff(20000, round);
    stable_sort(people.begin(), people.end(), [](const Person &a, const Person &b) {
      return a.age != b.age ? a.age < b.age : a.name < b.name;
    });
    for (auto &person : people) check = (check * 31 + person.id + long(person.pay)) % 1000000007;
  }
  printf("%ld\n", check);
}
