#lang std.island
Int ::= /[0-9]+/
      | a:Int "-" b:Int [left,1] => a - b
      | "half" a:Int             => a / 2;

100 - half 8 - 2
