#include <cstdio>
#include <cstdlib>
#include <memory>
#include <vector>
using namespace std;

struct Node;
using Tree = shared_ptr<const Node>;
struct Node { Tree left; long key; Tree right; };

static Tree node(Tree left, long key, Tree right) {
  return make_shared<const Node>(Node{move(left), key, move(right)});
}

static Tree with(const Tree &tree, long key) {
  if (!tree) return node(nullptr, key, nullptr);
  if (key < tree->key) return node(with(tree->left, key), tree->key, tree->right);
  if (key > tree->key) return node(tree->left, tree->key, with(tree->right, key));
  return tree;
}

static long count(const Tree &tree) { return tree ? count(tree->left) + 1 + count(tree->right) : 0; }

int main(int, char **argv) {
  long seed = 1, total = 0;
  for (long round = atol(argv[1]); round > 0; round--) {
    Tree tree;
    vector<Tree> versions;
    for (long i = 0; i < 20000; i++) {
      seed = (seed * 1103515245 + 12345) % 2147483648;
      tree = with(tree, seed / 256 % 100000);
      if (i % 2000 == 0) versions.push_back(tree);
    }
    for (auto &version : versions) total += count(version);
  }
  printf("%ld\n", total);
}
