// A value that is no program is printed.
map("sum", (a, b, k) { a + b k }, "items", [1.0, "two"]) return
