// The sign of a number, from five fragments. Two comparisons are all that is left.
let branch (compare, k) {
  build 2 (ft, n, done, yes, no)[bt] {
    @ft: compare n 0 (holds)
    if holds ()[ft] { @bt: yes ft n done } ()[ft] { @bt: no ft n done }
  } k
}
let answer (sign, k) { build 0 (ft, n, done) { @ft: done sign } k }

branch $greater (positive) branch $less (negative)
answer 1 (one) answer -1 (minus_one) answer 0 (zero)
merge positive one (f) merge f negative (f) merge f minus_one (f) merge f zero (f)
finalize f (code)
let signum (n, done)[ft] { @code: code ft n done }
return (k) { signum 12 (a) signum -5 (b) signum 0 (c) k [a, b, c] }
