// Several languages in one built program, which then gets stuck.
import std.mu.languages;
import std.tuples;

lang letL:Let[
  let add = fun(x) x + y in
  let numbers = lang arrayL:Array[1 .. 3] in
  print(lang dynL:Dyn[dyn y = 100 in add(20)]);
  print(map([0, 2, 3], numbers));
  lang traceL:Trace[traceOn];
  add(1)
]
