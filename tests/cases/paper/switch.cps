// The rest of this file is in a language that the file itself has loaded.
$import "lib.lookup" (module)
get module "Lookup" (language)
6 * 7 (answer)
$language language ()
##
answer + 100 + answer
