// The rest is read only when `##` runs, with the names then in scope.
let a 1 let a 2
print "before" ()[s]
##
@s: a + 1 (b) build 0 (args, k) { k b } (piece)
##
finalize piece return
