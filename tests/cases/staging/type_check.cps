// A check runs as soon as the types are known: `known` keeps nothing of it, `unknown` all.
let add (ft, a, a_type, b, b_type, next)[bt] {
  @a_type & b_type: a_type == b_type (same)
  if same ()[checked] {
    @checked & ft: a + b (sum)[ft]
    @bt: next ft sum
  } ()
  error "cannot add these" ()
  exit
}
let known (a, b, k)[ft] { @add: add ft a "metres" b "metres" (ft, sum) @ft: k sum }
let unknown (a, b, unit, k)[ft] { @add: add ft a "metres" b unit (ft, sum) @ft: k sum }
return (k) {
  known 1 2 (sum) print sum ()
  unknown 3 4 "metres" (sum) print sum ()
  unknown 5 6 "seconds" k
}
