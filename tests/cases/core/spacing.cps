// The three things that spacing decides, and the forms of a call.
return (k) {
  let n 10
  n-1 (a) n - 1 (b) n - -1 (c)
  print a b c n -1 ()
  map() (m) m.insert("key", [1, 2]) (m) m.lookup("key") (pair)
  concat(pair)[3] (joined)
  print joined ()
  let apply (f, k) { f 6 7 k }
  apply $multiply (product)[s]
  @s: k [product, !pair]
}
