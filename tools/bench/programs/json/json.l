%option noyywrap noinput nounput never-interactive 8bit
%{
#include "json.tab.h"
#include <stdlib.h>

static char *put_utf8(char *out, unsigned code) {
  static const unsigned char leads[] = {0x00, 0xC0, 0xE0, 0xF0};
  int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
  *out++ = leads[more] | code >> 6 * more;
  while (more--) *out++ = 0x80 | (code >> 6 * more & 0x3F);
  return out;
}

static unsigned hex4(const char *digits) {
  unsigned code = 0;
  for (int i = 0; i < 4; i++) code = code * 16 + (digits[i] & 15) + (digits[i] > '9' ? 9 : 0);
  return code;
}

static char *unescape(char *out, const char *in, const char *end) {
  static const char meanings[128] = {
    ['b'] = '\b', ['f'] = '\f', ['n'] = '\n', ['r'] = '\r', ['t'] = '\t',
    ['"'] = '"', ['/'] = '/', ['\\'] = '\\',
  };
  while (in < end) {
    if (*in != '\\') {
      *out++ = *in++;
    } else if (in[1] != 'u') {
      *out++ = meanings[(int)in[1]];
      in += 2;
    } else {
      unsigned code = hex4(in + 2);
      in += 6;
      if (code >> 10 == 0x36 && in[0] == '\\' && in[1] == 'u') {
        code = 0x10000 + ((code & 0x3FF) << 10) + (hex4(in + 2) & 0x3FF);
        in += 6;
      }
      out = put_utf8(out, code);
    }
  }
  return out;
}

static Value string(const char *start, size_t length) {
  char *text = malloc(length + 1);
  if (memchr(start, '\\', length)) length = unescape(text, start, start + length) - text;
  else memcpy(text, start, length);
  return (Value){.kind = STRING, .length = length, .text = text};
}
%}

WHOLE     -?(0|[1-9][0-9]*)
CHARACTER [^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4}

%%
[ \t\n\r]+                          ;
-?(0|[1-9][0-9]{0,17})              { yylval = (Value){INTEGER, .integer = atol(yytext)}; return SCALAR; }
{WHOLE}(\.[0-9]+)?([eE][+-]?[0-9]+)? { yylval = (Value){REAL, .real = strtod(yytext, NULL)}; return SCALAR; }
\"({CHARACTER})*\"                  { yylval = string(yytext + 1, yyleng - 2); return TEXT; }
true                                { yylval = (Value){BOOLEAN, .integer = 1}; return SCALAR; }
false                               { yylval = (Value){BOOLEAN, .integer = 0}; return SCALAR; }
null                                { yylval = (Value){NOTHING}; return SCALAR; }
[][{}:,]                            { return yytext[0]; }
.                                   { return YYUNDEF; }
