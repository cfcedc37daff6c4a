// What loading prints comes first, and is not replayed by the executable.
print "loading" ()
map("other", 1, "main", (args, k) { print "running" () k nil }) return
