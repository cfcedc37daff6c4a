// Machine code is called at build time, calls back into the evaluator, and shares its cells.
cell(0) (steps)
fix gcd (a, b, k) {
  load(steps) (n) n + 1 (n) store(steps, n) ()
  b == 0 (done)
  if done () { k a } () a % b (rest) gcd b rest k
}
$compile gcd (fast)
fast 1071 462 (divisor) load(steps) (n)
return [divisor, n]
