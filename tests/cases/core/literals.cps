// Every kind of literal, and the values that emitted core rebuilds by calls.
let größe 2.5e-3
float("inf") (huge) float("nan") (odd) name("x") (label) tag("point", [1, 2]) (point)
return (k) {
  print -9223372036854775808 größe 1E21 huge odd "\"\u00e9\ud83d\ude00\"" ()
  k [nil, true, always, label, point, "a\tb"]
}
