//! What must not end the server, or hang it.

use super::client::Editor;
use super::{PETS, SHELTER};
use crate::Verdict;
use crate::support::{compare, ensure};
use serde_json::{Value, json};

fn fails_with(code: i32, response: &Value) -> Verdict {
    ensure(
        response["error"]["code"] == code,
        &format!("wanted the error {code}, but got {response}"),
    )
}

pub fn follows_edits_of_a_grammar() -> Verdict {
    let (grammar, text) = PETS;
    let mut editor = Editor::start(&[PETS, ("a.pets", "#lang pets\nshow 1;")])?;
    editor.open("a.pets", "#lang pets\nshow 1;")?;
    editor.shows("a.pets", &[])?;
    editor.open(grammar, text)?;
    editor.replace(grammar, "| \"show\"", "| \"tell\"")?;
    editor.shows("a.pets", &["a.pets:1:0 show: expected"])?;
    editor.scratch.mdsl(&["run", "--interpret", "a.pets"])?.prints("1\n")?;
    editor.close(grammar)?;
    editor.shows("a.pets", &[])?;

    editor.scratch.write(grammar, text.replace("Value ::= Integer", "Value ::= Intger"))?;
    editor.shows("a.pets", &["a.pets:0:0 #lang pets: in pets.mdsl: unknown name `Intger`"])?;
    editor.shows(grammar, &["pets.mdsl:16:12 Intger: unknown name"])?;
    editor.open("b.mdsl", "\nimport pets;")?;
    editor.shows("b.mdsl", &["b.mdsl:1:7 pets: in pets.mdsl: unknown name"])?;
    compare("the tokens", "", &editor.tokens("a.pets")?)?;

    std::fs::remove_file(editor.scratch.path(grammar))?;
    std::fs::remove_file(editor.scratch.path("a.pets"))?;
    editor.shows("a.pets", &["a.pets:0:6 pets: unknown module"])?;
    editor.shows(grammar, &[])?;
    editor.scratch.write(grammar, text)?;
    editor.shows("a.pets", &[])?;
    editor.finish()
}

pub fn keeps_other_texts_apart_from_files() -> Verdict {
    let mut editor = Editor::start(&[])?;
    editor.open("a.mdsl", "pub let a = 1;")?;
    let revision = editor.uri("a.mdsl").replace("file://", "git:") + "?HEAD";
    for uri in [&revision, "untitled:Untitled-1"] {
        let text = "import a;\nlet b = a.a + c;";
        let document = json!({"uri": uri, "languageId": "", "version": 1, "text": text});
        editor.notify("textDocument/didOpen", json!({"textDocument": document}))?;
        editor.texts.insert(uri.to_owned(), text.to_owned());
        let name = uri.rsplit('/').next().unwrap_or_default();
        editor.shows(uri, &[&format!("{name}:1:14 c: unknown name")])?;
    }
    compare("the edits", "a.mdsl:0:8 a -> z", &editor.rename("a.mdsl", "|a =", "z")?)?;
    editor.finish()
}

pub fn confines_build_time_code() -> Verdict {
    let careful = "pub let failed = attempt(fn() { write_text(\"written\", \"\") })[1] != nil;";
    let user = "import careful;\nfn main() { careful.failed }";
    let mut editor = Editor::start(&[("careful.mdsl", careful), ("user.mdsl", user)])?;
    for (call, effect) in [
        ("write_text(\"written\", \"\")", "it writes a file"),
        ("exit(0)", "it exits"),
        ("io.read_line()", "it reads standard input"),
        ("read_text(\"/dev/stdin\")", "it reads a device or a pipe"),
        ("c_call([\"libc.so.6\", \"abort\", \"void\", []])", "it calls C"),
    ] {
        let above = "import std.io;\nlet c_call = core { return $c_call };";
        editor.open("a.mdsl", &format!("{above}\nlet x = {call};"))?;
        editor.shows(
            "a.mdsl",
            &[&format!("a.mdsl:2:8 {call}: the editor does not run this: {effect}")],
        )?;
    }
    editor.open(
        "a.mdsl",
        "let x = print(\"Content-Length: 9\\r\\n\");\nlet y = warning(\"mind\", here());",
    )?;
    editor.shows("a.mdsl", &["a.mdsl:0:0 let x = print"])?;
    editor.open("user.mdsl", user)?;
    editor.shows("user.mdsl", &[])?;
    ensure(!editor.scratch.path("written").exists(), "a file was written")?;
    editor.scratch.mdsl(&["run", "--interpret", "user.mdsl"])?.prints("false\n")?;
    editor.finish()
}

pub fn stops_endless_work() -> Verdict {
    let looping = "fn spin() { while true { attempt(fn() { while true {} }); } }
        pub grammar Looping { entry All ::= \"go\" => spin() | \"stay\" => 1; }";
    let mut editor = Editor::start(&[("looping.mdsl", looping)])?;
    editor.open("a.x", "#lang looping\ngo")?;
    let cancelled = editor.begin("textDocument/hover", editor.params("a.x", "|go")?)?;
    editor.notify("$/cancelRequest", json!({"id": cancelled}))?;
    fails_with(-32800, &editor.response(cancelled)?)?;
    editor.shows("a.x", &["a.x:1:0 go: this takes too many steps"])?;
    let stale = editor.begin("textDocument/hover", editor.params("a.x", "|go")?)?;
    editor.replace("a.x", "go", "stay")?;
    fails_with(-32801, &editor.response(stale)?)?;
    editor.shows("a.x", &[])?;
    editor.open("b.mdsl", "fn f(n) { 1 + f(n) }\nlet x = f(1);")?;
    editor.shows("b.mdsl", &["b.mdsl:0:14 f(n): calls are nested too deeply"])?;
    editor.open("b.mdsl", "let x = fill(250000000, 0);")?;
    editor.shows("b.mdsl", &["b.mdsl:0:0 : loading this file takes too much memory"])?;
    editor.finish()
}

pub fn outlives_malformed_messages() -> Verdict {
    let mut editor = Editor::spawn(&[], "utf-16")?;
    fails_with(-32002, &editor.request("textDocument/hover", json!({}))?)?;
    editor.initialize()?;
    for (body, code) in [
        ("{\"id\": 1,", -32700),
        ("", -32700),
        ("[]", -32600),
        ("{\"id\": 1, \"method\": 2}", -32600),
    ] {
        editor.send(body)?;
        fails_with(code, &editor.receive()?)?;
    }
    for noise in [
        &b"\xff\xfe\0 no header\r\n\r\n"[..],
        b"Content-Length: many\r\n\r\n{}",
        b"Content-Length: 99999999999999999999999\r\n\r\n",
        b"Content-Length: 3\r\n\r\n{\"too\": \"long\"}",
        b"Content-Length: 9\r\n\r\n{}",
        b"Content-Length: 9000\r\n\r\n{}",
        b"Content-Length: 2\r\n{}",
    ] {
        editor.write(noise)?;
        fails_with(-32601, &editor.request("no/such", json!({}))?)?;
    }
    fails_with(-32602, &editor.request("textDocument/definition", json!([1]))?)?;
    fails_with(-32600, &editor.request("initialize", json!({}))?)?;
    for method in ["no/such", "$/cancelRequest", "textDocument/didOpen", "textDocument/didChange"] {
        editor.notify(method, json!([7]))?;
    }
    let beyond = json!({"line": u32::MAX, "character": u32::MAX});
    let absent = json!({"textDocument": {"uri": editor.uri("no/file.mdsl")}, "position": beyond});
    let response = editor.request("textDocument/completion", absent)?;
    ensure(response["error"].is_null(), &response.to_string())?;
    editor.open("a.mdsl", "let a = 1;")?;
    let changes =
        json!([{"range": {"start": beyond, "end": {"line": 0, "character": 8}}, "text": "b;"}]);
    let document = json!({"uri": editor.uri("a.mdsl"), "version": 99});
    editor.notify(
        "textDocument/didChange",
        json!({"textDocument": document, "contentChanges": changes}),
    )?;
    editor.shows("a.mdsl", &["a.mdsl:0:8 1: unknown name `b`"])?;
    editor.finish()
}

/// Afterwards, the server's text must be the client's.
pub fn outlives_random_edits() -> Verdict {
    const PIECES: [&str; 10] = ["", "", "(", "}", "\"", "'", "\n", "🐈", "show ", "$("];
    const METHODS: [&str; 6] = [
        "completion",
        "references",
        "hover",
        "foldingRange",
        "semanticTokens/full",
        "documentSymbol",
    ];
    let (mut editor, mut random) = (Editor::start(&[PETS])?, fastrand::Rng::with_seed(7));
    editor.open("a.pets", SHELTER)?;
    for method in METHODS.iter().cycle().take(12) {
        let text = editor.texts["a.pets"].clone();
        let start = text.floor_char_boundary(random.usize("#lang pets\n".len()..text.len()));
        let end = text.floor_char_boundary(start + random.usize(..6));
        editor.splice("a.pets", start..end, PIECES[random.usize(..PIECES.len())])?;
        let mut params = editor.params("a.pets", "|")?;
        params["position"] = editor.position("a.pets", start);
        let response = editor.request(&format!("textDocument/{method}"), params)?;
        ensure(response["error"].is_null(), &format!("{response}\n{}", editor.texts["a.pets"]))?;
    }
    editor.open("b.pets", &editor.texts["a.pets"].clone())?;
    let tokens = editor.tokens("b.pets")?;
    ensure(!tokens.is_empty(), "there are no tokens")?;
    compare("the tokens", &tokens, &editor.tokens("a.pets")?)?;
    editor.finish()
}
