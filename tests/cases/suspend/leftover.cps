$import "lang.words" (words) $language words ()
let a 1
## a + a a
