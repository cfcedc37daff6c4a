%{
#include <stdio.h>

extern FILE *yyin;
int yylex(void);
static long total = 0;

static void yyerror(const char *message) { fprintf(stderr, "%s\n", message); }
%}

%define api.value.type {long}
%token INTEGER
%left '+' '-'
%left '*' '/'

%%
sheet: %empty
     | sheet expr ';' { total += $2; };
expr:  expr '+' expr  { $$ = $1 + $3; }
     | expr '-' expr  { $$ = $1 - $3; }
     | expr '*' expr  { $$ = $1 * $3; }
     | expr '/' expr  { $$ = $1 / $3; }
     | '(' expr ')'   { $$ = $2; }
     | INTEGER;
%%

int main(int argc, char **argv) {
  if (!(yyin = fopen(argv[1], "r")) || yyparse()) return 1;
  printf("%ld\n", total);
}
