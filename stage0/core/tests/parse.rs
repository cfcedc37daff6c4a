//! The parser, through the errors that it gives and the terms that it builds.

#![forbid(unsafe_code)]

use mdsl_core::{Terms, Unit, delimit, parse_file, parse_function, verify};
use mdsl_runtime::{Result, Value};

fn parse(text: &str) -> Result<Unit> {
    let mut terms = Terms::default();
    let file = parse_file(&mut terms, &Value::source("t.cps", text, false), &[])?;
    Ok(Unit { terms, globals: Vec::new(), value: mdsl_core::Atom::Lambda(file) })
}

/// The line and column of the error, its message, and its help.
fn refusal(text: &str) -> String {
    let error = parse(text).expect_err(text);
    let at = error.place.position().expect("a place");
    let help: String = error.help.iter().map(|help| format!("; {help}")).collect();
    format!("{}:{}: {}{help}", at.line, at.column, error.message)
}

#[test]
fn errors_say_where_and_what_was_expected() {
    let cases = [
        ("", "1:1: expected a body, found the end of the text"),
        ("print 1 (x)\n\n", "1:12: expected a body or `{`, found the end of the text"),
        ("return [1 2]", "1:11: expected `,` or `]`, found `2`"),
        ("let 1 2", "1:5: expected a name or `[`, found `1`"),
        ("@: exit", "1:2: expected a guard, found `:`"),
        ("return \u{7}", "1:8: expected an argument or an operator, found the character U+0007"),
        ("let größe 1 return grüße", "1:20: unknown name `grüße`; did you mean `größe`?"),
        ("$improt 1", "1:1: unknown primitive `$improt`; did you mean `$import`?"),
        ("return [(x) { x }, x]", "1:20: unknown name `x`"),
        ("return (!a, !b) { a }", "1:14: only one parameter can have a `!`"),
        ("fix f () { f }, f () { f } f", "1:17: `f` is defined twice in this group"),
        ("return () { ## }", "1:13: `##` may stand only outside braces"),
        ("return 12ab", "1:8: `12ab` is not a number"),
        ("return 1e999", "1:8: `1e999` does not fit in a float"),
        ("return 9223372036854775808", "1:8: `9223372036854775808` does not fit in an integer"),
    ];
    for (text, wanted) in cases {
        assert_eq!(refusal(text), wanted);
    }
}

#[test]
fn deep_input_needs_no_stack() {
    let depth = 100_000;
    let texts = [
        format!("return {}{}", "[".repeat(depth), "]".repeat(depth)),
        format!("{}exit{}", "return (x) { ".repeat(depth), " }".repeat(depth)),
        format!("let x 0 {} return x", "x + 1 (x) ".repeat(depth)),
        format!("@{}always{}: exit", "!(".repeat(depth), ")".repeat(depth)),
    ];
    for text in texts {
        verify(&parse(&text).unwrap()).unwrap();
        assert!(refusal(&format!("{text} ?")).ends_with("found `?`"));
    }
}

#[test]
fn an_embedded_body_ends_at_its_brace() {
    let input = Value::source("t", "{ print \"}\" x () { // }\n (y) { y x z } 1 } } ?", false);
    let (text, names) = delimit(&input, 1).unwrap();
    assert!(text.as_str().unwrap().ends_with("1 } "));
    assert_eq!(Value::tuple(names.clone()).to_string(), r#"["print", "x", "z"]"#);
    assert_eq!(names[1].range(), Some(12..13));
    let unclosed = delimit(&Value::str("{ exit"), 1).unwrap_err();
    assert_eq!(unclosed.message, "this `{` is not closed");
}

#[test]
fn a_function_captures_only_the_names_that_it_uses() {
    let scope = Value::record([("a", Value::int(1)), ("len", Value::int(2)), ("p", Value::int(3))]);
    let (text, params) = (Value::str("@s: print len p len"), [Value::str("p")]);
    let mut terms = Terms::default();
    let (_, captured) =
        parse_function(&mut terms, &text, &params, &Value::str("s"), &[&scope]).unwrap();
    assert_eq!(captured, [Value::int(2)]);
}
