#lang std.island
module Words {
  Count = Integer;
  Word  ::= /"[a-z]*"/;
  Count ::= "letters" w:Word => len(w) | "vowels" w:Word => w;
  Count ::= a:Count "+" b:Count [left,1] => a + b;
}
import Words;
letters "one" + vowels "two"
