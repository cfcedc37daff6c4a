// Both modules import the counter, which is loaded once.
$import "left" (left) $import "parts.right" (right)
return (k) { left (a) right (b) k [a, b] }
