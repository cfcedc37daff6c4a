// A cell that holds the function which reads it, and a slot, both made at build time.
cell(nil) (self) cell(0) (calls) $slot("limit") (limit)
let count (k) {
  load(calls) (n) n + 1 (n) store(calls, n) ()
  $force(limit) (most) n < most (more)
  if more () { load(self) (again) again k } () k n
}
store(self, count) () $define(limit, 3) ()
return count
