// Core hands over to LangDSL, whose grammar sees what core has bound.
$import "langdsl" (module)
get module "LangDSL" (language)
let separator "~"
$language language ()
##
import std.lists (separated);
import std.tokens (Integer);

grammar Numbers { entry All ::= separated<Integer, separator>; }

fn main(args) { parse(Numbers, "1~2~3") }
