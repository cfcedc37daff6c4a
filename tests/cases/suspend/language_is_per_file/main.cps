// The imported file changes its own language, and this one stays core.
$import "sum" (sum)
##
sum * 2 return
