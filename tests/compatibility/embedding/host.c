/* Every function, constant and field of the header. It prints what from_c.sh expects. */

#include "calc.h"
#include <stdio.h>
#include <stdlib.h>

/* Prints a value, and frees it. */
static void show(mdsl_value *value) {
  char *text = mdsl_to_text(value);
  puts(text);
  free(text);
  mdsl_free(value);
}

int main(void) {
  mdsl_value *nil = mdsl_nil(), *yes = mdsl_boolean(true), *two = mdsl_integer(2);
  mdsl_value *half = mdsl_float(0.5), *key = mdsl_string("key!", 3);
  const mdsl_value *items[] = {nil, yes, two, half, key};
  mdsl_value *tuple = mdsl_tuple(items, 5), *map = mdsl_map(items + 4, items + 2, 1);
  mdsl_value *other = calc_boxed(two, NULL);

  show(mdsl_copy(tuple));
  show(mdsl_keys(map));
  printf("%d %d %.1f %.*s\n", mdsl_as_boolean(yes), (int)mdsl_as_integer(mdsl_item(tuple, 2)),
         mdsl_as_float(half), (int)mdsl_length(key), mdsl_bytes(key));
  printf("%d %.1f %d %d\n", (int)mdsl_as_integer(mdsl_get(map, key)), mdsl_as_float(mdsl_field(map, "key")),
         mdsl_item(tuple, 5) == NULL, mdsl_string("\xff", 1) == NULL);

  const mdsl_value *all[] = {nil, yes, two, half, key, tuple, map, other};
  const mdsl_kind kinds[] = {MDSL_NIL,    MDSL_BOOLEAN, MDSL_INTEGER, MDSL_FLOAT,
                             MDSL_STRING, MDSL_TUPLE,   MDSL_MAP,     MDSL_OTHER};
  for (int i = 0; i < 8; i++) printf("%d", mdsl_kind_of(all[i]) == kinds[i] ? (int)kinds[i] : -1);
  puts("");

  mdsl_error *error;
  mdsl_free(calc_count(&error));
  show(calc_count(&error));
  show(calc_pair(two, map, &error));
  show(calc_rest(items, 3, &error));
  show(calc_Calc_Sum("text", "1 + 20", 6, &error));
  show(calc_Calc_Scaled(NULL, "21", 2, two, &error));
  const mdsl_library *library = &mdsl_library_calc;
  show(mdsl_call(library, "pair", items, 2, &error));
  show(mdsl_parse(library, "Calc.Scaled", NULL, "4", 1, items + 2, 1, &error));
  printf("%d\n", error == NULL);

  if (!calc_Calc_Sum("text", "1 +\n +", 6, &error))
    printf("%s:%zu:%zu %d\n", error->file, error->line, error->column, error->rendered != NULL);
  mdsl_free_error(error);
  if (!calc_fail(key, &error)) printf("%s %d %d\n", error->message, error->exited, error->status);
  mdsl_free_error(error);
  if (!calc_leave(two, &error)) printf("%d %d\n", error->exited, error->status);
  mdsl_free_error(error);

  for (int i = 0; i < 8; i++) mdsl_free((mdsl_value *)all[i]);
}
