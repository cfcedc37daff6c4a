// Core as a foreign language: the end of a body, its free names, and a function made from it.
$core_end "{ a * scale (b) print \"}\" () k b } tail" 1 (found)
print found ()
get(found, 0) (text) map("scale", 3) (scope)
$core text ["a", "k"] "s" scope (triple)
return (k) { triple 14 k }
