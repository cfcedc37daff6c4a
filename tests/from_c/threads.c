/* Two libraries at work at once, each on a thread with a small stack. Lines end in CRLF. */

#include "one.h"
#include "two.h"

#include <pthread.h>
#include <stdio.h>

struct job {
  mdsl_value *(*parse)(const char *, const char *, size_t, mdsl_error **);
  size_t lines;
};

static void *work(void *given) {
  struct job *job = given;
  for (int round = 0; round < 10000; round++) {
    mdsl_value *good = job->parse(NULL, "1\r\n2\r\n", 6, NULL), *bad = job->parse(NULL, "1\r\n?", 4, NULL);
    job->lines += mdsl_length(good) + mdsl_length(bad);
    mdsl_free(good);
  }
  return NULL;
}

int main(void) {
  struct job jobs[] = {{one_Lines_All, 0}, {two_Lines_All, 0}};
  pthread_t threads[2];
  pthread_attr_t small;
  pthread_attr_init(&small);
  pthread_attr_setstacksize(&small, 1 << 17);
  for (int i = 0; i < 2; i++) pthread_create(&threads[i], &small, work, &jobs[i]);
  for (int i = 0; i < 2; i++) pthread_join(threads[i], NULL);
  printf("%zu %zu\n", jobs[0].lines, jobs[1].lines);
}
