# What a file's language is, what a program is, and the statuses.

printf '#lang total\n12 + 30' > bill.txt
printf '1 + 2' > plain.txt
mdsl run bill.txt                                       #=> 42
mdsl run --lang total plain.txt                         #=> 3
mdsl run --interpret --lang ./total.mdsl plain.txt      #=> 3

printf '\357\273\2771 +\r\n2\r\n' > marked.txt
printf '\377\3761\000+\0003\000' > wide.txt
printf '1 + \351 4' > latin.txt
for file in marked.txt wide.txt latin.txt; do mdsl run --interpret --lang total $file; done | xargs #=> 3 4 5

echo '{"a": null}' > a.json;  mdsl run --interpret a.json             #=> {"a": nil}
echo 'A -> A' > a.graph;      mdsl run --interpret a.graph            #=> [[1]]
echo 'graph {}' > a.dot;      mdsl check a.dot && cp a.dot a.gv && mdsl check a.gv; echo $? #=> 0

echo 'return (args, k) { k args }' > core.txt
mdsl run --lang core core.txt -- a 'b c'                #=> ["a", "b c"]
echo 'fn main() { exit(7) }' > script.txt
mdsl run --lang langdsl script.txt; echo $?             #=> 7
echo 'fn main() { print("before"); 1 / 0 }' > fails.mdsl
mdsl run fails.mdsl; echo $?                            #=> before
                                                        #=> 1
mdsl run --no-such-flag; echo $?                        #=> 2

cat > streams.mdsl <<'END'
import std.io;
fn main() { io.write([io.read_line(), io.read_input(), io.read_line()]); io.write_error("!\n"); }
END
printf 'a\r\nb\nc' | mdsl run streams.mdsl 2> errors; cat errors #=> ["a", "b\nc", nil]!

mdsl --version | cut -d ' ' -f 1                        #=> mdsl
mdsl -V > short && mdsl --help > long && mdsl -h > short && mdsl help run > long; echo $? #=> 0
for shell in bash elvish fish powershell zsh; do mdsl completions $shell | grep -q mdsl; echo $?; done | xargs #=> 0 0 0 0 0
