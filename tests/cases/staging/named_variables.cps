// The variables live in a map at build time, so no lookup is left.
map() (names)
return (args, k)[ft] {
  @ft: len(args) (count)[ft]
  @names: names.insert("width", count) (names)[bt]
  @ft: count + 3 (longer)[ft]
  @bt: names.insert("height", longer) (names)
  names.lookup("height") (h) names.lookup("width") (w)
  @ft: h - w k
}
