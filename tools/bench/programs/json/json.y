/* The peer of read.mdsl for flex and bison. An object is an array of keys and values in turn. */

%code requires {
typedef struct Value {
  enum { NOTHING, BOOLEAN, INTEGER, REAL, STRING, ARRAY, OBJECT } kind;
  unsigned length;
  union { long integer; double real; char *text; struct Value *items; };
} Value;
}

%code {
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

extern FILE *yyin;
int yylex(void);
static Value whole;

static void yyerror(const char *message) { fprintf(stderr, "%s\n", message); }

/* The capacity is the length's next power of two, and at least 4. */
static Value add(Value list, Value item) {
  if (list.length == 0) list.items = malloc(4 * sizeof item);
  else if (list.length >= 4 && !(list.length & (list.length - 1)))
    list.items = realloc(list.items, 2 * list.length * sizeof item);
  list.items[list.length++] = item;
  return list;
}
}

%define api.value.type {Value}
%token SCALAR TEXT

%%
whole:   value                      { whole = $1; };
value:   SCALAR
       | TEXT
       | '[' ']'                    { $$ = (Value){ARRAY}; }
       | '[' items ']'              { $$ = $2; }
       | '{' '}'                    { $$ = (Value){OBJECT}; }
       | '{' members '}'            { $$ = $2; };
items:   value                      { $$ = add((Value){ARRAY}, $1); }
       | items ',' value            { $$ = add($1, $3); };
members: TEXT ':' value             { $$ = add(add((Value){OBJECT}, $1), $3); }
       | members ',' TEXT ':' value { $$ = add(add($1, $3), $5); };
%%

static long digest(Value value) {
  long sum = 1;
  switch (value.kind) {
  case NOTHING: break;
  case BOOLEAN: return 2 + value.integer;
  case INTEGER: return value.integer;
  case REAL: return floor(value.real * 1024);
  case STRING: return value.length;
  case ARRAY:
    for (unsigned i = 0; i < value.length; i++) sum += digest(value.items[i]);
    break;
  case OBJECT:
    for (unsigned i = 0; i < value.length; i += 2)
      sum += value.items[i].length * digest(value.items[i + 1]);
  }
  return sum;
}

static void release(Value value) {
  if (value.kind == STRING) free(value.text);
  if (value.kind == ARRAY || value.kind == OBJECT) {
    for (unsigned i = 0; i < value.length; i++) release(value.items[i]);
    free(value.items);
  }
}

int main(int argc, char **argv) {
  if (!(yyin = fopen(argv[1], "rb")) || yyparse()) return 1;
  printf("%ld\n", argc > 2 ? digest(whole) : whole.length);
  release(whole);
}
