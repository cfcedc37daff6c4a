// A grammar as plain data. It reads `name + name`, and adds the values of those names.
let word (output, k) {
  map("kind", "regex", "text", "[a-z]+") (pattern)
  map("kind", "token", "name", "Word", "pattern", pattern, "outputs", [output]) k
}
let add (scope, l, r, k) { scope.lookup(l) (l) scope.lookup(r) (r) l + r k }

word "l" (left) word "r" (right)
map("kind", "literal", "text", "+") (plus)
map("kind", "action", "function", add, "inputs", ["scope", "l", "r"], "outputs", ["v"]) (action)
map("inputs", ["scope"], "outputs", ["v"], "terms", [left, plus, right, action]) (sum)
map("name", "Sum", "entry", true, "inputs", ["scope"], "outputs", ["v"], "productions", [sum]) (rule)
map("kind", "regex", "text", "\\s+") (blank)
map("kind", "token", "name", "Space", "pattern", blank) (space)
map("name", "Words", "rules", [rule], "skip", [space]) (description)
$grammar description (grammar)
map("Words", grammar) return
