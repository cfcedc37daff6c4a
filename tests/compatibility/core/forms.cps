// Each form of core's syntax.

let area (width, height, k) { width * height k }
area 6 7 (a) area(2, 3) (b)
let side 5
side.area(2) (c)
print a b c ()                                        //=> 42 6 10

let ends (first, !middle, last, k) { k [last, !middle, first] }
let two [2, 3]
ends 1 !two 4 (turned)
print turned ()                                       //=> [4, 2, 3, 1]

fix even (n, k) { n == 0 (done) if done () { k true } () n - 1 (m) odd m k },
    odd (n, k) { n == 0 (done) if done () { k false } () n-1 (m) even m k }
even 7 (answer)
print answer -1 2.5 nil "a\u00e9" ()                  //=> false -1 2.5 nil aé

(x) { print x () return "the value" } "a lambda"      //=> a lambda
                                                      //=> the value
