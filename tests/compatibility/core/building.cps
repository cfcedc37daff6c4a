// Fragments, and the primitives that need the compiler.

build 1 (ft, x, k, next)[bt] { @ft: x * 2 (y)[ft] @bt: next ft y k } (Double)
build 0 (ft, x, k) { @ft: k x } (End)
merge Double Double (F) merge F End (F)
finalize F (whole)
let times_four (x, k)[ft] { @whole: whole ft x k }
times_four 5 (a)
$compile times_four (fast) fast 6 (b)
print a b ()                                                //=> 20 24

$lambda 3 (ft, p) { get p 0 (x) get p 1 (y) get p 2 (k) @ft: x - y k } (minus)
map "params" ["x", "k"] "name" "same" (arity)
$lambda arity (ft, p) { $at ft "x" () get p 0 (x) get p 1 (k) @ft: k x } (same)
minus 9 2 (a) same 8 (b)
print a b ()                                                //=> 7 8

// Member 0 adds one and calls member 1, which doubles.
$fix [2, 2] (ft, i, group, p) {
  get p 0 (x) get p 1 (k) get group 1 (second) i == 0 (is_first)
  if is_first () { @ft: x + 1 (y) second y k } () { @ft: x * 2 k }
} (group)
get group 0 (first) first 20 (a)
print a ()                                                  //=> 42

$import "std.strings" (strings) get strings "upper" (upper) upper "a" (a)
map "kind" "regex" "text" "ab+" (pattern) $automaton pattern (automaton) get automaton "example" (b)
print a b ()                                                //=> A ab

map "kind" "token" "name" "T" "pattern" pattern (token)
map "terms" [token] (production) map "name" "R" "entry" true "productions" [production] (rule)
map "name" "G" "rules" [rule] (description) $grammar description (grammar) kind grammar return //=> grammar
