#lang std.island
module Numbers { Int ::= /[0-9]+/ | Int "+" Int [left,1]; }
module Sets    { Set ::= "{" Int "}" | Set "+" Set [left,1]; }
import Numbers, Sets;

{1} + {2 + 3} + 4
