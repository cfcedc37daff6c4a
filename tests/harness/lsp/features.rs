//! What the server offers.

use super::client::{Editor, items, string};
use super::{PETS, SHELTER};
use crate::Verdict;
use crate::support::{compare, ensure};
use serde_json::{Value, json};

const ASSIGNMENTS: &str = r#"import std.tokens (Integer, Name, Space);
pub grammar Assignments {
  skip Space;
  entry Program ::= (Name "=" Value ";")* => nil;
  Value ::= Integer | "(" Value ")";
}"#;

const SUMS: &str = r#"import std.tokens (Name, Space);

/// Doubles `<x>`,
/// <b>exactly.
pub fn twice(x) { let two = 2; x * two }

pub grammar Sums {
  skip Space;
  token Digits = /[0-9]+/ => int(text);
  /// From left to right.
  entry Sum ::= l:Sum "+" r:Term => code { twice($l) + twice($r) } | Term;
  Term ::= Digits | Name;
  (depth)->Pair->(a, b) ::= a:Digits b:Digits;
}
"#;

const MAIN: &str = r#"import sums (Sums, twice);
import sums;
import std.strings (repeat);
grammar More extends Sums { Term ::= "-" Digits; }
fn main(args) {
  let {size} = {size: twice(1)};
  repeat("a", sums.twice(#Sums.Sum(size + 1)))
}
"#;

fn mentions(text: &str, part: &str) -> Verdict {
    ensure(text.contains(part), &format!("wanted {part:?} in {text:?}"))
}

pub fn one_error_does_not_spoil_the_rest() -> Verdict {
    let manifest = "[package]\nname = \"p\"\n[languages]\nset = \"assignments\"\n";
    let mut editor =
        Editor::start(&[("mdsl.toml", manifest), ("src/assignments.mdsl", ASSIGNMENTS)])?;
    editor.open("a.set", "a = (1;\nb = 2;\nc = *;")?;
    editor.shows("a.set", &["a.set:0:6 ;: expected `)`", "a.set:2:4 *: expected"])?;
    mentions(&editor.tokens("a.set")?, "b/v =/o 2/n c/v")?;
    editor.replace("a.set", "(1", "1")?;
    editor.shows("a.set", &["a.set:2:4 *: expected"])?;
    editor.finish()
}

pub fn reads_nested_languages() -> Verdict {
    let mut editor = Editor::start(&[PETS])?;
    editor.open("a.pets", SHELTER)?;
    editor.shows("a.pets", &[])?;
    let tokens = editor.tokens("a.pets")?;
    mentions(&tokens, "# Who is young?/c let/k animals/v =/o script/k name/v :/o \"Zoë 🐈\"/s")?;
    mentions(&tokens, "ask/k SELECT/k name/v -- and nothing else/c FROM/k animals/v WHERE/k")?;
    let folds = editor.ask("foldingRange", "a.pets", "|")?;
    ensure(folds == json!([{"startLine": 5, "endLine": 7}]), &folds.to_string())?;
    compare("completion", "let show {", &editor.completions("a.pets", "sh|ow ask")?)?;
    compare("completion", "animals limit ask script", &editor.completions("a.pets", "show |ask")?)?;
    compare("completion in a comment", "", &editor.completions("a.pets", "is |young")?)?;
    editor.replace("a.pets", "WHERE name <> '🐕' AND age < $(limit));", "WH")?;
    mentions(&editor.completions("a.pets", " WH|")?, "where")?;
    editor.finish()
}

pub fn reads_languages_inside_langdsl() -> Verdict {
    let mut editor = Editor::start(&[])?;
    let text = "import std.sql (Sql);\nfn f(t) { #Sql(SELECT 'a' FROM t WHERE $(1 + 2)) }";
    editor.open("a.mdsl", text)?;
    let wanted = "SELECT/k 'a'/s FROM/k t/v WHERE/k $(/o 1/n +/o 2/n";
    mentions(&editor.tokens("a.mdsl")?, wanted)?;
    editor.replace("a.mdsl", "fn f", "let x = ;\nfn f")?;
    mentions(&editor.tokens("a.mdsl")?, wanted)?;
    mentions(&editor.completions("a.mdsl", "t |WHERE")?, "group")?;
    let starts = editor.completions("a.mdsl", "(|SELECT")?;
    ensure(starts.contains("insert") && !starts.contains("vacuum"), &starts)?;
    editor.finish()
}

pub fn completes_for_another_engine() -> Verdict {
    let general = ASSIGNMENTS.replace("Assignments", "Assignments using std.general");
    let mut editor =
        Editor::start(&[("general.mdsl", &format!("import std.general;\n{general}"))])?;
    editor.open("a.set", "#lang general\na = 1;")?;
    compare("completion", "( ) ; =", &editor.completions("a.set", "|1")?)?;
    editor.finish()
}

pub fn follows_guest_names() -> Verdict {
    let mut editor = Editor::start(&[PETS])?;
    editor.open("a.pets", SHELTER)?;
    editor.finds("definition", "a.pets", "FROM ani|mals", &["a.pets:2:4 animals"])?;
    editor.finds("definition", "a.pets", "show limit|", &["a.pets:4:6 limit"])?;
    editor.finds(
        "references",
        "a.pets",
        "|limit = 5",
        &["a.pets:3:4 limit", "a.pets:7:40 limit"],
    )?;
    editor.finds("definition", "a.pets", "|show", &[])?;
    let range = editor.ask("prepareRename", "a.pets", "$(li|mit")?;
    compare("the range", "a.pets:7:40 limit", &editor.place("a.pets", &range))?;
    let edits = editor.rename("a.pets", "$(|limit", "âge")?;
    compare("the edits", "a.pets:3:4 limit -> âge\na.pets:7:40 limit -> âge", &edits)?;
    for unfit in ["show", "2x", "a b", "", "animals"] {
        mentions(&editor.rename("a.pets", "$(|limit", unfit)?, "cannot rename `limit`")?;
    }
    editor.replace("a.pets", "show limit;", "show animals;")?;
    mentions(
        &editor.rename("a.pets", "{ let |limit", "animals")?,
        "would change what some name means",
    )?;
    editor.finish()
}

pub fn follows_names_across_imports() -> Verdict {
    let mut editor = Editor::start(&[("sums.mdsl", SUMS), ("main.mdsl", MAIN)])?;
    editor.open("main.mdsl", MAIN)?;
    editor.finds("definition", "main.mdsl", "sums.|twice", &["sums.mdsl:4:7 twice"])?;
    editor.finds("definition", "main.mdsl", "|sums.twice", &["sums.mdsl:0:0 "])?;
    editor.finds("definition", "main.mdsl", "Sums.|Sum", &["sums.mdsl:10:8 Sum"])?;
    editor.finds("definition", "main.mdsl", "|Digits", &["sums.mdsl:8:8 Digits"])?;
    let library = editor.ask("definition", "main.mdsl", "|repeat(\"")?;
    let place = editor.place(&editor.name(&library[0]["uri"]), &library[0]["range"]);
    ensure(place.starts_with("strings.mdsl:") && place.ends_with(" repeat"), &place)?;
    mentions(&editor.rename("main.mdsl", "|repeat(\"", "again")?, "standard library")?;
    mentions(&editor.rename("main.mdsl", "|sums.twice", "s")?, "a module's file")?;
    let edits = editor.rename("main.mdsl", "Sum(|size", "n")?;
    compare("the edits", "main.mdsl:5:7 size -> size: n\nmain.mdsl:6:35 size -> n", &edits)?;

    editor.close("main.mdsl")?;
    editor.open("sums.mdsl", SUMS)?;
    let uses = [
        "main.mdsl:3:28 Term",
        "sums.mdsl:10:28 Term",
        "sums.mdsl:10:69 Term",
        "sums.mdsl:11:2 Term",
    ];
    editor.finds("references", "sums.mdsl", "r:|Term", &uses)?;
    editor.finds("references", "sums.mdsl", "$|l", &["sums.mdsl:10:16 l", "sums.mdsl:10:50 l"])?;
    let edits = editor.rename("sums.mdsl", "fn |twice", "double")?;
    ensure(edits.matches("twice -> double").count() == 6, &edits)?;
    mentions(&editor.rename("sums.mdsl", "fn |twice", "args")?, "cannot rename")?;
    editor.finish()
}

fn outline(symbols: &Value) -> String {
    let show = |it: &Value| match outline(&it["children"]).as_str() {
        "" => string(&it["name"]).to_owned(),
        inside => format!("{}({inside})", string(&it["name"])),
    };
    items(symbols).map(show).collect::<Vec<_>>().join(" ")
}

pub fn describes_declarations() -> Verdict {
    let mut editor = Editor::start(&[("sums.mdsl", SUMS)])?;
    editor.open("main.mdsl", MAIN)?;
    editor.open("sums.mdsl", SUMS)?;
    for (file, cursor, wanted) in [
        ("main.mdsl", "|twice(1)", "```\nfn twice(x)\n```\n\nDoubles `<x>`,\n\\<b>exactly."),
        ("main.mdsl", ".|Sum(", "```\nentry Sum->(v)\n```\n\nFrom left to right."),
        ("sums.mdsl", "|Pair", "```\n(depth)->Pair->(a, b)\n```"),
    ] {
        compare(
            "the hover",
            wanted,
            string(&editor.ask("hover", file, cursor)?["contents"]["value"]),
        )?;
    }
    let symbols = editor.ask("documentSymbol", "sums.mdsl", "|")?;
    compare("the outline", "twice Sums(Digits Sum Term Pair)", &outline(&symbols))?;
    editor.finish()
}

pub fn follows_names_past_errors() -> Verdict {
    let mut editor = Editor::start(&[PETS])?;
    editor.open(
        "a.pets",
        "#lang pets\nlet a = 1;\nlet b = ;\nshow c;\n{ let a = 2; show b; }\n{\nshow a",
    )?;
    editor.finds("definition", "a.pets", "show |a", &["a.pets:1:4 a"])?;
    editor.finds("definition", "a.pets", "show |b", &["a.pets:2:4 b"])?;
    mentions(&editor.rename("a.pets", "show |a", "z")?, "a.pets has an error")?;
    editor.open(
        "a.mdsl",
        "import nothing;\nfn f(x) {\n  if x < {\n    g(x)\n  }\n}\nfn g(x) { x }",
    )?;
    editor.finds("definition", "a.mdsl", "|g(x)", &["a.mdsl:6:3 g"])?;
    editor.finds(
        "references",
        "a.mdsl",
        "f(|x",
        &["a.mdsl:1:5 x", "a.mdsl:2:5 x", "a.mdsl:3:6 x"],
    )?;
    compare("the outline", "f g", &outline(&editor.ask("documentSymbol", "a.mdsl", "|")?))?;
    editor.open("b.mdsl", "fn f(é) {\n  let x = [é é];\n  if é { g(é)\n}\nfn g(é) { é }")?;
    let uses = ["b.mdsl:0:5 é", "b.mdsl:1:11 é", "b.mdsl:1:13 é", "b.mdsl:2:5 é", "b.mdsl:2:11 é"];
    editor.finds("references", "b.mdsl", "f(|é", &uses)?;
    editor.finds("definition", "b.mdsl", "{ |é }", &["b.mdsl:4:5 é"])?;
    editor.finish()
}

pub fn serves_a_client_that_declares_nothing() -> Verdict {
    let mut editor = Editor::spawn(&[], "utf-16")?;
    let reply = editor.request("initialize", json!({"capabilities": {}}))?;
    ensure(reply["result"]["capabilities"]["renameProvider"] == true, &reply.to_string())?;
    editor.open("sums.mdsl", SUMS)?;
    let hover = editor.ask("hover", "sums.mdsl", "|twice")?;
    let plain = json!({"kind": "plaintext", "value": "fn twice(x)\n\nDoubles `<x>`,\n<b>exactly."});
    ensure(hover["contents"] == plain, &hover.to_string())?;
    let symbols = editor.ask("documentSymbol", "sums.mdsl", "|")?;
    compare("the outline", "twice Sums Digits Sum Term Pair", &outline(&symbols))?;
    let is_placed = symbols[2]["location"]["range"]["start"]["line"] == 8;
    ensure(is_placed && symbols[2]["containerName"] == "Sums", &symbols.to_string())?;
    editor.finish()
}

pub fn counts_in_each_encoding() -> Verdict {
    const FILE: &str = "mes données/été 1.mdsl";
    for (encoding, [first, second]) in
        [("utf-8", [25, 19]), ("utf-16", [20, 16]), ("utf-32", [19, 15])]
    {
        let mut editor = Editor::spawn(&[("mes données/other.mdsl", "")], encoding)?;
        editor.initialize()?;
        editor.open(FILE, "\u{feff}let a = \"é🐈\"; let b = 1;\r\nlet c = [\"é🐈\", b];\r\n")?;
        let places = [format!("été 1.mdsl:0:{first} b"), format!("été 1.mdsl:1:{second} b")];
        editor.finds("references", FILE, "|b]", &[&places[0], &places[1]])?;
        mentions(&editor.tokens(FILE)?, "let/k a/v =/o \"é🐈\"/s let/k b/v =/o 1/n let/k c/v")?;
        editor.replace(FILE, "b]", "d]")?;
        editor.shows(FILE, &[&format!("été 1.mdsl:1:{second} d: unknown name `d`")])?;
        editor.replace(FILE, "b =", "d =")?;
        editor.shows(FILE, &[])?;
        editor.finish()?;
    }
    Ok(())
}
