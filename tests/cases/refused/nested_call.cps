print len("abc") return
