# Each program runs as it is. With a low limit it is refused, by a message that names the limit.

export MDSL_CACHE_MB=0
try() {
  setting=$1; shift
  mdsl run "$@" > said; usual=$?
  env "$setting" mdsl run "$@" > said 2>&1; lowered=$?
  echo $usual $lowered $(grep -o "${setting%=*}" said | head -n 1)
}

echo 'fix sum (n, k) { n == 0 (done) if done () { k 0 } () n - 1 (m) sum m (s) s + n k }
      return (args, k) { sum 300000 k }' > deep.cps
try MDSL_MAX_CALLS=1000 --interpret deep.cps            #=> 0 1 MDSL_MAX_CALLS
try MDSL_MAX_STACK_MB=1 deep.cps                        #=> 0 1 MDSL_MAX_STACK_MB

echo 'fix grow (n, all, k) { n == 0 (done) if done () { len all k } () fill 50000 n (more) n - 1 (m) grow m [all, more] k }
      return (args, k) { grow 150 nil k }' > large.cps
try MDSL_MAX_MEMORY_MB=20 --interpret large.cps         #=> 0 1 MDSL_MAX_MEMORY_MB

yes | head -c 2000000 > long.txt
echo 'read_text "long.txt" (text) len text return' > reads.cps
try MDSL_MAX_FILE_MB=1 reads.cps                        #=> 0 1 MDSL_MAX_FILE_MB

echo 'fix spin (n) { n == 0 (done) if done () { return nil } () n - 1 spin } spin 1000000' > spins.cps
try MDSL_MAX_STEPS=100000 spins.cps                     #=> 0 1 MDSL_MAX_STEPS

echo 'fix nest (n, k) { n == 0 (done) if done () { k nil } () n - 1 (m)
        k (x, k)[ft] { @m: nest m (inner) @ft: k inner } }
      nest 100 (f) return nil' > nests.cps
try MDSL_MAX_STAGING_DEPTH=10 nests.cps                 #=> 0 1 MDSL_MAX_STAGING_DEPTH

echo 'return nil' > m0.cps
for n in 1 2 3 4; do echo "\$import \"m$((n - 1))\" return" > m$n.cps; done
try MDSL_MAX_IMPORT_DEPTH=3 m4.cps                      #=> 0 1 MDSL_MAX_IMPORT_DEPTH

# Two nested options, and then one of two rules that differ only in their third token.
cat > grammar.cps <<'END'
let literal (text, k) { map "kind" "literal" "text" text k }
let rule (name, terms, k) { map "terms" terms (production) map "name" name "entry" true "productions" [production] k }
let alternative (name, k) { map "kind" "rule" "name" name (call) map "terms" [call] k }
literal "a" (a) literal "abcdefgh" (long) literal "x" (x) literal "y" (y)
map "kind" "option" "terms" [long] (inner) map "kind" "option" "terms" [a, inner] (outer)
alternative "X" (first) alternative "Y" (second) map "kind" "choice" "alternatives" [first, second] (choice)
rule "Start" [outer, choice] (start) rule "X" [x, x, x] (X) rule "Y" [x, x, y] (Y)
map "name" "G" "rules" [start, X, Y] (description) $grammar description (grammar) return nil
END
try MDSL_MAX_NESTING=1 grammar.cps                      #=> 0 1 MDSL_MAX_NESTING
try MDSL_MAX_GRAMMAR_TERMS=3 grammar.cps                #=> 0 1 MDSL_MAX_GRAMMAR_TERMS
try MDSL_MAX_CHOICE_STEPS=1 grammar.cps                 #=> 0 1 MDSL_MAX_CHOICE_STEPS
try MDSL_MAX_SCANNER_STATES=4 grammar.cps               #=> 0 1 MDSL_MAX_SCANNER_STATES
