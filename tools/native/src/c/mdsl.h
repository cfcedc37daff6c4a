#ifndef MDSL_H
#define MDSL_H

/* What all mdsl libraries share.
 *
 * Ownership. A result of type `mdsl_value *` is yours, to give to mdsl_free. One of type
 * `const mdsl_value *` is part of another value, and lasts as long as that. No function keeps or
 * frees the pointers that you pass, but mdsl_free and mdsl_free_error.
 *
 * Errors. A call that fails gives NULL. Unless `error` is NULL, it sets `*error`: to an error for
 * mdsl_free_error, or to NULL if all went well.
 *
 * Threads. A library belongs to the first thread that calls it, and gives an error on any other.
 * Use and free a value only on the thread that got it. An error may go to any thread.
 */

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct mdsl_library mdsl_library;
typedef struct mdsl_value mdsl_value;

/* Only mdsl makes these; later versions may add fields at the end. */
typedef struct mdsl_error {
  const char *message;
  const char *file;     /* NULL if the error has no place */
  size_t line, column;  /* from 1, the column in characters; 0 if the error has no place */
  const char *rendered; /* as the mdsl command shows it, with the source line */
  bool exited;          /* whether the code called `exit`, and did not fail */
  int status;           /* what it gave to `exit`, or else 1 */
} mdsl_error;

typedef enum mdsl_kind {
  MDSL_NIL,
  MDSL_BOOLEAN,
  MDSL_INTEGER,
  MDSL_FLOAT,
  MDSL_STRING, /* names too */
  MDSL_TUPLE,
  MDSL_MAP,
  MDSL_OTHER /* a function, a cell or a tagged value, which can be passed back */
} mdsl_kind;

/* Making values. These give NULL if a part is NULL, or if the bytes are not UTF-8. */
mdsl_value *mdsl_nil(void);
mdsl_value *mdsl_boolean(bool truth);
mdsl_value *mdsl_integer(int64_t number);
mdsl_value *mdsl_float(double number);
mdsl_value *mdsl_string(const char *bytes, size_t length);
mdsl_value *mdsl_tuple(const mdsl_value *const *items, size_t count);
mdsl_value *mdsl_map(const mdsl_value *const *keys, const mdsl_value *const *values, size_t count);
mdsl_value *mdsl_copy(const mdsl_value *value); /* in constant time */

/* Looking at values. NULL counts as nil. A value of another kind gives false, 0 or NULL. */
mdsl_kind mdsl_kind_of(const mdsl_value *value);
bool mdsl_as_boolean(const mdsl_value *value);
int64_t mdsl_as_integer(const mdsl_value *value);
double mdsl_as_float(const mdsl_value *value);       /* of an integer too */
const char *mdsl_bytes(const mdsl_value *string);    /* mdsl_length of them, with NO zero after */
size_t mdsl_length(const mdsl_value *value);         /* bytes, items or entries */
const mdsl_value *mdsl_item(const mdsl_value *tuple, size_t index);
const mdsl_value *mdsl_get(const mdsl_value *map, const mdsl_value *key);
const mdsl_value *mdsl_field(const mdsl_value *map, const char *key);
mdsl_value *mdsl_keys(const mdsl_value *map);        /* a tuple, in the order of insertion */
char *mdsl_to_text(const mdsl_value *value);         /* a C string as `print` writes it, for `free` */

/* Both accept NULL. */
void mdsl_free(mdsl_value *value);
void mdsl_free_error(mdsl_error *error);

/* Calling an export by its name: "f" for a function, "Grammar.Entry" for a parser. `file` is what
 * errors call the text, or NULL. */
mdsl_value *mdsl_call(const mdsl_library *library, const char *name,
                      const mdsl_value *const *arguments, size_t count, mdsl_error **error);
mdsl_value *mdsl_parse(const mdsl_library *library, const char *name,
                       const char *file, const char *text, size_t length,
                       const mdsl_value *const *inputs, size_t count, mdsl_error **error);

#ifdef __cplusplus
}
#endif

#endif
