map "length" (from, to, k) { to - from k } return
