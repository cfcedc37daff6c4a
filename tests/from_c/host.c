/* Uses two libraries at once. It is compiled both as C and as C++. */

#include "calc.h"
#include "my-data.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static mdsl_error *error;

/* Prints the outcome of a call, and frees it. */
static void show(const char *what, mdsl_value *result) {
  if (result) {
    char *text = mdsl_to_text(result);
    printf("%s: %s%s\n", what, text, error ? ", with an error" : "");
    free(text);
  } else {
    printf("%s: %s at %s:%zu:%zu, %s %d\n", what, error->message, error->file ? error->file : "-",
           error->line, error->column, error->exited ? "exit" : "status", error->status);
  }
  mdsl_free(result);
  mdsl_free_error(error);
  error = NULL;
}

static mdsl_value *string(const char *text) { return mdsl_string(text, strlen(text)); }

static mdsl_value *sum(const char *text) { return calc_Calc_Sum("in.txt", text, strlen(text), &error); }

static void functions(void) {
  mdsl_value *two = mdsl_integer(2), *half = mdsl_float(0.5), *name = string("C");
  const mdsl_value *three[] = {two, half, name};
  show("add", calc_add(two, half, &error));
  show("add a string", calc_add(two, name, &error));
  show("add NULL", calc_add(two, NULL, &error));
  printf("no error wanted: %d\n", calc_add(two, name, NULL) == NULL);
  show("gather", calc_gather(three, 3, &error));
  show("gather nothing", calc_gather(NULL, 0, &error));
  show("by name", mdsl_call(&mdsl_library_calc, "add", three, 2, &error));
  show("by a wrong name", mdsl_call(&mdsl_library_calc, "ad", three, 2, &error));
  show("count", calc_count(&error));
  show("count", calc_count(&error));
  show("greet", calc_greet(name, &error));

  mdsl_value *adder = calc_adder(two, NULL);
  show("a function from the other library", my_data_apply(adder, half, &error));
  mdsl_free(adder), mdsl_free(two), mdsl_free(half), mdsl_free(name);
}

static void parsers(void) {
  show("sum", sum("1 + 12 / (2 + 2)"));
  show("bad syntax", sum("1 +\n (2 + )"));
  show("bad action", sum("1 + 2 / 0"));
  show("bad bytes", sum("1 + \xff"));
  show("no text", calc_Calc_Sum(NULL, NULL, 0, &error));
  show("two outputs", calc_Calc_Pair(NULL, "1,2 and more", 3, &error));

  mdsl_value *key = string("x"), *yes = mdsl_boolean(true), *text = string("1 + +");
  const mdsl_value *keys[] = {key}, *values[] = {yes};
  mdsl_value *table = mdsl_map(keys, values, 1);
  show("an input", calc_Calc_Lookup(NULL, "x", 1, table, &error));
  show("caught inside", calc_careful(text, &error));
  mdsl_free(key), mdsl_free(yes), mdsl_free(text), mdsl_free(table);

  sum("1 + ?");
  fputs(error->rendered, stdout);
  mdsl_free_error(error);
}

static void values(void) {
  const char *text = "{\"a\": [1, 2.5, \"x\\u0000y\", true, null], \"b\": {}}";
  mdsl_value *whole = my_data_Json_Value(NULL, text, strlen(text), NULL), *keys = mdsl_keys(whole);
  mdsl_value *items = mdsl_copy(mdsl_field(whole, "a"));
  printf("%zu entries, the second a map: %d\n", mdsl_length(whole),
         mdsl_kind_of(mdsl_get(whole, mdsl_item(keys, 1))) == MDSL_MAP);
  mdsl_free(whole);
  for (size_t i = 0; i < mdsl_length(items); i++) {
    const mdsl_value *item = mdsl_item(items, i);
    printf("kind %d: %d %lld %g %zu\n", (int)mdsl_kind_of(item), mdsl_as_boolean(item),
           (long long)mdsl_as_integer(item), mdsl_as_float(item), mdsl_length(item));
  }
  printf("bytes: %d\n", memcmp(mdsl_bytes(mdsl_item(items, 2)), "x\0y", 3) == 0);
  printf("missing: %d %d %d %d\n", !mdsl_item(items, 5), !mdsl_field(mdsl_field(items, "a"), "b"),
         !mdsl_bytes(items), !string("\xff"));

  mdsl_value *nil = mdsl_nil();
  const mdsl_value *parts[] = {keys, nil};
  mdsl_value *made = mdsl_tuple(parts, 2);
  show("made", my_data_to_text(made, &error));
  mdsl_free(made), mdsl_free(nil), mdsl_free(items), mdsl_free(keys);
}

static void *from_another_thread(void *unused) {
  show("another thread", calc_count(&error));
  return unused;
}

#ifdef __cplusplus
extern "C"
#endif
void call_back(void) { show("from C that was called", calc_count(&error)); }

static void at_exit(void) { show("at exit", calc_count(&error)); }

static void survival(void) {
  mdsl_value *three = mdsl_integer(3), *self = calc_again(NULL);
  show("exit", calc_quit(three, &error));
  show("after exit", sum("1 / 0"));
  show("endless", calc_endless(three, &error));
  show("endless through a value", calc_endless_through(self, &error));
  mdsl_free(three), mdsl_free(self);

  show("through C", calc_through_c(&error));

  pthread_t thread;
  pthread_create(&thread, NULL, from_another_thread, NULL);
  pthread_join(thread, NULL);
  show("count", calc_count(&error));
  atexit(at_exit);
}

int main(void) {
  functions();
  parsers();
  values();
  survival();
  return 0;
}
