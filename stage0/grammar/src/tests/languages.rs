//! Foreign rules, hand-written parsers, and the three functions of an entry.

use super::{Bench, brief, check, member};
use mdsl_runtime::Value;

fn with_guests() -> Bench {
    let mut bench = Bench::default();
    let sum = r#"skip Space "~"; reserved "x";
                 entry Sum ::= a:Sum "+" b:Item v:{ a + b return }(a b) => v | v:Item => v;
                 entry Scaled(k) ::= n:Item v:{ n * k return }(n k) => v;
                 entry Maybe ::= v:Item? => v;
                 Item ::= v:Int => v | "(" v:Sum ")" => v;"#;
    bench.grammar("Math", sum).unwrap();
    bench.grammar("Words", r#"skip "/"; entry List ::= v:Name+ => v;"#).unwrap();
    bench
}

#[test]
fn each_language_has_its_own_tokens_and_skipping() {
    with_guests().check(
        r#"skip Space; entry S ::= Item "[" v:Math.Sum "]" => v; Item ::= Name;"#,
        &[("x [1~+ 2]", "3"), ("x [ ~1~ ]", "1"), ("x~[1]", "1:2: expected `[`, found `~`")],
    );
}

#[test]
fn a_host_that_skips_nothing_gets_past_what_its_guest_skips() {
    let host = r#"token Text = /[^{}]+/;
                  entry S ::= v:(x:Text => x | "{{" x:Math.Sum "}}" => x)* => v;"#;
    with_guests().check(host, &[(" a {{ 1 + 2 }} b", r#"[" a ", 3, " b"]"#)]);
    with_guests()
        .check("entry S ::= a:Math.Sum b:Words.List => a b;", &[("1 a/b/", r#"[1, ["a", "b"]]"#)]);
}

#[test]
fn a_guest_is_entered_by_its_own_first_tokens() {
    let host = r#"skip Space;
                  entry S ::= v:(x:Math.Sum => x | x:Words.List => x | x:"stop" => x)* => v;"#;
    with_guests().check(
        host,
        &[
            ("~1+(1) /a/b stop stops", r#"[2, ["a", "b"], "stop", ["stops"]]"#),
            // The gap after a word is the host's, which does not skip `/`.
            (
                "1+1 /a",
                "1:5: expected Int, `(`, Name, `stop`, `+` or the end of the input, found `/`",
            ),
        ],
    );
}

#[test]
fn a_guest_takes_inputs_may_be_empty_and_may_be_looked_into() {
    with_guests().check(r#"entry S ::= k:Int ":" v:Math.Scaled(k) => v;"#, &[("3:(1+1)", "6")]);
    with_guests()
        .check(r#"entry S ::= v:Math.Maybe ";" => v | v:Name => v;"#, &[(";", "nil"), ("1;", "1")]);
    with_guests().check(
        r#"entry S ::= &(Math.Sum "!") Math.Sum v:"!" => v | v:Math.Sum => v;"#,
        &[("1 + 2 !", "!"), ("1 + 2", "3")],
    );
}

#[test]
fn errors_list_what_both_languages_could_take() {
    with_guests().check(
        r#"skip Space; entry S ::= "[" "-"? Math.Sum "]";"#,
        &[
            ("[1 ~ x", "1:6: expected `]` or `+`, found `x`"),
            ("[ ?", "1:3: expected `-`, Int or `(`, found `?`"),
            ("[ - ~ ", "1:4: expected Int or `(`, found the end of the input"),
        ],
    );
}

#[test]
fn wrong_uses_of_a_guest_are_refused() {
    let error = |text| brief(&with_guests().grammar("", text).unwrap_err());
    assert!(
        error("entry S ::= Math.Sun;")
            .starts_with("1:18: G has no entry named `Sun`; did you mean `Sum`?")
    );
    assert_eq!(error("entry S ::= Math.Scaled;"), "1:13: `Scaled` takes 1 input, but got 0");
    assert!(error("entry S ::= Math.Maybe*;").contains("repeated without reading"));
    assert!(error("entry S ::= Math.Sum | Math.Maybe Name;").contains("two alternatives of `S`"));
}

#[test]
fn a_call_reads_by_itself_and_is_chosen_last() {
    let two = "call { position + 2 (end) slice input position end (text) return end text }";
    check(
        &format!(r#"skip Space; entry S ::= "<" v:(x:{two} => x | x:Int => x) ">" => v;"#),
        &[("< a >", " a"), ("< 123>", "123")],
    );
}

#[test]
fn a_call_must_give_a_position_and_move_on() {
    check(
        "entry S ::= Int call { return 0 };",
        &[("1", "1:17: a function that reads by itself cannot go back in the input")],
    );
    check(
        "entry S ::= call { return 1 };",
        &[(
            "é",
            "1:13: 1 is not a position in the input; \
         a position is an offset in bytes, between two characters",
        )],
    );
    check(
        r#"entry S ::= call { return position }* ";";"#,
        &[("a", "1:13: this is repeated without end, as it reads nothing")],
    );
}

#[test]
fn an_entry_reads_a_prefix_parses_and_skips() {
    let mut bench = with_guests();
    let entry = member(&bench.grammars[0].1, "start");
    let mut run = |function: &str, input: &str, position: i64| {
        let args = vec![Value::str(input), Value::int(position)];
        bench.call(member(&entry, function), args).map_or_else(|it| brief(&it), |it| it.to_string())
    };
    assert_eq!(run("read", "?? 1 + 2  ) rest", 2), "[8, 3]");
    assert_eq!(run("parse", "?? 1 + 2  ", 2), "3");
    assert_eq!(run("skip", "a ~ b", 1), "4");
    assert!(run("parse", "1", 2).contains("2 is not a position in the input"));
    assert_eq!(mdsl_runtime::reading::depth(), 0);
}
