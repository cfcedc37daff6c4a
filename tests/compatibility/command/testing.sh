# `test`, corpus files, `repl` and `lsp`.

cat > sums.corpus <<'END'
#lang total
Any prose.

=== a wrong sum
1 + 2
--- output
4

=== a number
1
--- tree
Sum
  Integer "1"
END
status() { "$@" > report; echo $?; }

status mdsl test total.mdsl                             #=> 0
status mdsl test sums.corpus                            #=> 1
status mdsl test sums.corpus number                     #=> 0
status mdsl test sums.corpus --filter wrong --update    #=> 0
sed -n 7p sums.corpus                                   #=> 3

echo 'pub grammar Never { entry Word ::= word:"x" => error("mine", word); }' > never.mdsl
printf '=== refused\nx\n--- error\n1:1: mine\n' > never.corpus
status mdsl test --lang never never.corpus              #=> 0

printf '#lang core\n=== escaped\nreturn "=== x"\n--- output\n\\=== x\n' > escaped.corpus
status mdsl test escaped.corpus                         #=> 0

export XDG_STATE_HOME="$PWD/state"
printf 'import total (Total);\nlet n = #Total(1 + 2)\nfn twice(x) {\n  2 * x\n}\ntwice(n)\n' | mdsl repl #=> 6
echo '4 + 5' | mdsl repl --lang total                   #=> 9

send() { printf 'Content-Length: %d\r\n\r\n%s' ${#1} "$1"; }
{
  send '{"jsonrpc":"2.0","id":1,"method":"initialize","params":{"capabilities":{}}}'
  send '{"jsonrpc":"2.0","method":"initialized","params":{}}'
  send '{"jsonrpc":"2.0","id":2,"method":"shutdown"}'
  send '{"jsonrpc":"2.0","method":"exit"}'
} | mdsl lsp --stdio > replies; echo $?                 #=> 0
for feature in completion definition documentSymbol foldingRange hover references rename semanticTokens; do
  grep -q "${feature}Provider" replies || echo "no $feature"
done
