map("kind", "literal", "text", "21", "outputs", ["v"]) (digits)
map("kind", "action", "function", int, "inputs", ["v"], "outputs", ["v"]) (number)
map("outputs", ["v"], "terms", [digits, number]) (production)
map("kind", "literal", "text", "\n") (newline)
map("name", "Half", "entry", true, "outputs", ["v"], "productions", [production]) (rule)
map("name", "Half", "rules", [rule], "skip", [newline]) (description)
$grammar description (grammar) $language grammar ()
##
21
