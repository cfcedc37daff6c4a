%option noyywrap noinput nounput
%{
#include "calc.tab.h"
%}

%%
[ \t\r\n]+ ;
[0-9]+     { yylval = atol(yytext); return INTEGER; }
.          { return yytext[0]; }
