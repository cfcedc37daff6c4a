#include <stdio.h>
#include <stdlib.h>

typedef struct Node { struct Node *left, *right; } Node;

static Node *tree(int depth) {
  Node *node = malloc(sizeof *node);
  node->left = depth == 0 ? NULL : tree(depth - 1);
  node->right = depth == 0 ? NULL : tree(depth - 1);
  return node;
}

static long count(const Node *node) {
  return node->left ? 1 + count(node->left) + count(node->right) : 1;
}

static void release(Node *node) {
  if (node->left) {
    release(node->left);
    release(node->right);
  }
  free(node);
}

int main(int argc, char **argv) {
  Node *kept = tree(16);
  long rounds = atol(argv[1]), total = 0;
  for (long round = 0; round < rounds; round++) {
    Node *node = tree(6 + round % 10);
    total += count(node);
    release(node);
  }
  printf("%ld\n", total + count(kept));
  release(kept);
}
