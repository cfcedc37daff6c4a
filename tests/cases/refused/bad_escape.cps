return "a\qb"
