#lang std.island
import ML, Sets;

let n = 7 {
  if n < 3 then print 6;
  else print 2 + n * 5 + 5;
}
let A = {1, 2, 3} {
  let B = {2, 3, 4} {
    let C = {3, 4, 5} {
      print |A & C|;
      print A | B & C;
    }
  }
}
