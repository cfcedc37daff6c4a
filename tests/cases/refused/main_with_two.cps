let main (a, b, k) { k a }
map("main", main) return
