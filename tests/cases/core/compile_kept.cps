// A function from `$compile` can be part of the program.
let offset [100]
$compile (x, k) { get(offset, 0) (n) x + n k } (shift)
$compile (x, k) { shift x (y) shift y k } (twice)
return (args, k) { len(args) (n) twice n (a) shift a k }
