// A recursive group from a tuple of arities: each member calls the other.
$fix [2, 2] (ft, index, members, params) {
  get(params, 0) (n) get(params, 1) (k) index == 0 (answer) 1 - index (other) get(members, other) (next)
  @ft: n == 0 (done)
  if done () { k answer } () n - 1 (n) next n k
} (group)
get(group, 0) (even)
return (k) { even 1000001 (a) even 10 (b) k [a, b] }
