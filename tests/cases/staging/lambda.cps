// The number of parameters is known only while building: three numbers and a continuation.
fix add_all (ft, total, rest)[bt] {
  get(rest, 0) (next) slice(rest, 1) (rest) len(rest) (left) left == 0 (last)
  if last () { @ft: next total } ()[bt]
  @ft: total + next (total)[ft]
  @bt: add_all ft total rest
}
$lambda 4 (ft, params) { add_all ft 0 params } (sum)
return (k) { sum 1 20 300 k }
