// `##` reads the rest of the file in the current language, with the names in scope.

let greeting "hello"
##
$import "langdsl" (module) get module "LangDSL" (language)
$language language ()
##
fn main() { greeting + " from script" } //=> hello from script
