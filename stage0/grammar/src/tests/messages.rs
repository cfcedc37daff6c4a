//! Syntax errors.

use super::{Bench, check};

const TINY: &str = r#"skip Space; reserved "while";
    entry Program ::= Statement*;
    Statement ::= "print" Sum ";" | "while" Expr "{" Statement* "}" | "let" Name "=" Expr ";"
                | "return" ";" | "break" ";" | "continue" ";";
    Sum ::= Int ("+" Int)*;
    Expr ::= Expr ("+" | "-") Expr [left 1] | Expr ("*" | "/" | "%" | "&&") Expr [left 2]
           | "(" Expr ")" | "[" Expr "]" | "true" | "false" | "nil" | Int | Name;"#;

#[test]
fn an_error_lists_what_loops_just_left_could_have_taken() {
    check(
        TINY,
        &[
            ("print 5  x", "1:10: expected `;` or `+`, found `x`"),
            ("print 5 +\n\t&&", "2:2: expected Int, found `&&`"),
        ],
    );
}

#[test]
fn at_the_end_of_the_input_an_error_stands_after_the_last_token() {
    check(TINY, &[("print 5  \n\n", "1:8: expected `;` or `+`, found the end of the input")]);
    check(
        "skip Space; entry S ::= Int;",
        &[(" ", "1:1: expected Int, found the end of the input")],
    );
}

#[test]
fn a_rule_stands_for_its_many_first_tokens() {
    check(
        TINY,
        &[
            ("let a = ;", "1:9: expected Expr, found `;`"),
            ("let a = 1 2;", "1:11: expected `;` or an operator, found `2`"),
            ("while 1 { ?", "1:11: expected Statement or `}`, found `?`"),
        ],
    );
}

#[test]
fn a_misspelt_word_gets_a_suggestion() {
    let error = "expected Statement or the end of the input, found `pirnt`; did you mean `print`?";
    check(TINY, &[("pirnt 1;", &format!("1:1: {error}"))]);
}

#[test]
fn a_misspelt_word_that_was_read_as_a_name_gets_a_suggestion() {
    check(
        r#"skip Space; entry S ::= ("print" Int | Name "=" Int)*;"#,
        &[
            (
                "a = 1 pirnt 2",
                "1:13: expected `=`, found `2`; did you mean `print` instead of `pirnt`?",
            ),
            ("other 2", "1:7: expected `=`, found `2`"),
        ],
    );
}

#[test]
fn a_reserved_word_is_named_as_such() {
    let error = "1:9: expected Expr, found `while`; \
     `while` is a reserved word, so it cannot be read as Name";
    check(TINY, &[("let a = while;", error)]);
}

#[test]
fn an_error_found_while_looking_ahead_stands_where_reading_stops() {
    check(
        r#"skip Space; entry S ::= L "," "]"; L ::= Int ("," Int)*;"#,
        &[("1, 2, ?", "1:7: expected `]` or Int, found `?`")],
    );
}

#[test]
fn a_very_long_list_is_cut_short() {
    let words: Vec<_> = ('a'..='z').map(|letter| format!("\"{letter}\"")).collect();
    check(
        &format!("entry S ::= Int ({});", words.join("|")),
        &[(
            "1\0",
            "1:2: expected `a`, `b`, `c`, `d`, `e`, `f`, `g`, `h`, `i`, `j`, `k` or one of 15 more, \
         found `\\0`",
        )],
    );
}

#[test]
fn an_error_in_an_action_says_which_input_it_was_reading() {
    let mut bench = Bench::default();
    let text =
        r#"skip Space; entry S ::= "(" D ")"; D ::= a:Int "/" b:Int v:{ a / b return }(a b);"#;
    let grammar = bench.grammar("", text).unwrap();
    let error = bench.parse(&grammar, "( 1 / 0 )").unwrap_err();
    assert_eq!(error.place.file_name(), "grammar");
    assert_eq!(error.labels[0].0.to_string(), "1 / 0");
}
