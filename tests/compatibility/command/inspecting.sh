# `check`, `parse` and `doc`. JSON is read by its documented keys, since more may be added.

cat > pick.mdsl <<'END'
import std.io (read_input);
import std.json;

fn main(paths) {
  let whole = json.from_text(read_input());
  var picked = [];
  for path in paths {
    var part = whole;
    for key in json.from_text(path) { part = part[key]; }
    picked = push(picked, part);
  }
  picked
}
END
pick() { mdsl run --interpret pick.mdsl -- "$@"; }

printf '#lang total\n1 + 2' > good.txt
printf '#lang total\n1 + + 2\n+ 3 + 4 + 5 6' > bad.txt
mdsl check good.txt; echo $?                                            #=> 0
mdsl check --json good.txt | pick '["diagnostics"]'                     #=> [[]]
NO_COLOR=1 mdsl check bad.txt 2>&1 | grep -o 'bad.txt:[0-9:]*' | xargs  #=> bad.txt:2:5 bad.txt:3:13

echo 'let text = read_text("good.txt"); let _ = warning("mine", slice(text, 12, 15), "a help", [[text, "a label"]]);' > warns.mdsl
mdsl check --json warns.mdsl > found.json
pick '["diagnostics", 0, "severity"]' '["diagnostics", 0, "message"]' '["diagnostics", 0, "help"]' < found.json
#=> ["warning", "mine", ["a help"]]
pick '["diagnostics", 0, "file"]' '["diagnostics", 0, "start", "line"]' '["diagnostics", 0, "start", "column"]' \
     '["diagnostics", 0, "end", "offset"]' '["diagnostics", 0, "labels", 0, "message"]' < found.json
#=> ["good.txt", 2, 1, 15, "a label"]

mdsl parse good.txt
#=> Sum[plus]
#=>   Sum
#=>     Integer "1"
#=>   "+"
#=>   Sum
#=>     Integer "2"
mdsl parse --json good.txt | pick '["rule"]' '["label"]' '["language"]' '["end", "column"]' \
  '["children", 1, "token"]' '["children", 1, "text"]' '["children", 1, "start", "offset"]'
#=> ["Sum", "plus", "Total", 6, nil, "+", 14]
mdsl parse --trace good.txt | grep -q .; echo $?                        #=> 0

mdsl doc total; grep -c 'Reads a sum' total.html                        #=> 1
mdsl doc std.lists -o lists.html; ls lists.html                         #=> lists.html
