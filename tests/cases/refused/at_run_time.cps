return (args, k) {
  len(args) (n) print "dividing" ()
  10 / n k
}
