print "loading the counter" () cell(0) (count)
return (k) { load(count) (n) n + 1 (n) store(count, n) () k n }
