// Loops, packs, maps, cells and a handler.
let twice (f, x, return) { f x (y) f y return }
map "a" 1 "é" [2.5, nil, true] (table)
return (args, k) {
  cell 0 (total)
  fix count (n, !more, done) {
    n <= 0 (last)
    if last () { done more } ()
    load total (sum) sum + n (next) store total next ()
    n - 1 (m) count m n !more done
  }
  count 5 (all)
  twice (x, j) { x * 3 j } 7 (product)
  insert table "b" all (bigger)
  slice "a\tb\u00e9" 1 3 (part)
  $catch (problem) { $field problem "message" k } ()
  print bigger part ()
  product / 0 (quotient) $uncatch ()
  k [quotient, !all]
}
