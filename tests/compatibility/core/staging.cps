// Guards and stages.

let scaler (factor, k) {
  k (x, k)[run] {
    @factor: print "specialising" factor ()
    factor * 100 (percent)
    @run: x * percent k
  }
}
scaler 3 (f)                                              //=> specialising 3
print "made" ()                                           //=> made
f 1 (a) f 2 (b)
print a b ()                                              //=> 300 600

// `false` is true in a guard. `never` and what is still symbolic are not.
let either (p, q, k) { k (x, k)[run] { @(p | q) & !never: print "early" () @run: k x } }
either false never (g)                                    //=> early
g 4 (c)
let [s] d 5
@s & always: fix [t] same (x, k) { k x }
@t: same d (e)
return [c, e]                                             //=> [4, 5]
