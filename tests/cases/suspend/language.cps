$import "lang.words" (words) words.lookup("Words") (grammar)
let one 1 let forty 41
$language grammar ()
##
forty + one
