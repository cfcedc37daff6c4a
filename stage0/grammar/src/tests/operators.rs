//! Left recursion and precedence.

use super::{check, refusal, refused};

/// A grammar that puts brackets around each operation.
fn bracketing() -> String {
    let infix = |operator: &str, mark: &str| {
        format!(r#"a:E {operator} b:E v:{{ str "(" a o b ")" return }}(a o b) [{mark}] => v |"#)
    };
    let operators = [
        infix(r#"o:"<""#, "none 2"),
        infix(r#"o:(x:"+" => x | x:"-" => x)"#, "left 3"),
        infix(r#"o:"*""#, "left 4"),
        infix(r#"o:"^""#, "right 7"),
        infix(r#""*" o:"*""#, "right 7"),
    ];
    format!(
        r#"skip Space; entry E ::= {}
             "not" a:E v:{{ str "(~" a ")" return }}(a) [right 1] => v
           | "-" a:E v:{{ str "(-" a ")" return }}(a) [right 5] => v
           | a:E "?" v:{{ str "(" a "?)" return }}(a) [left 3] => v
           | a:E "." Name v:{{ here return }} => v
           | "(" v:E ")" => v | v:Int => v;"#,
        operators.concat()
    )
}

#[test]
fn operators_group_by_their_marks() {
    check(
        &bracketing(),
        &[
            ("9-3-2", "((9-3)-2)"),
            ("2^3^2", "(2^(3^2))"),
            ("1+2*3<4", "((1+(2*3))<4)"),
            ("1*2**3*4", "((1*(2*3))*4)"),
            ("-1^2*3", "((-(1^2))*3)"),
            ("2^-1*3", "((2^(-1))*3)"),
            ("1*not 2+3", "(1*(~(2+3)))"),
            ("1*2?*3", "(((1*2)?)*3)"),
            ("- (1) .a.b", "(-(1) .a.b)"),
            ("(1<2)<3", "((1<2)<3)"),
        ],
    );
}

#[test]
fn operators_marked_none_do_not_chain() {
    let error = "1:9: `<` cannot be chained with the operator before it; \
                 group the operands, to say which operator applies first";
    check(&bracketing(), &[("1 < 2+3 < 4", error)]);
}

#[test]
fn left_recursion_needs_no_marks_and_passes_inputs_on() {
    check(
        r#"entry S ::= k:Int ":" v:E(k) => v;
           E(k) ::= a:E(k) "-" b:T(k) v:{ a - b return }(a b) => v | v:T(k) => v;
           T(k) ::= n:Int v:{ n * k return }(n k) => v;"#,
        &[("10:9-3-2", "40")],
    );
    check(
        r#"entry L ::= a:L x:Name "," v:{ push a x return }(a x) => v | v:{ return [] } => v;"#,
        &[("a,b,", r#"["a", "b"]"#), ("", "[]")],
    );
}

#[test]
fn a_mark_with_no_effect_is_refused() {
    let useless = "this precedence mark has no effect";
    refused(
        r#"entry E ::= E "+" E [left 1] | "(" E ")" [left 2] | Int;"#,
        &format!("1:32: {useless}"),
    );
    refused(r#"entry E ::= "-" E [right 1] | Int;"#, &format!("1:13: {useless}"));
    refused(r#"entry E ::= E "^" Int [right 1] | Int;"#, &format!("1:13: {useless}"));
}

#[test]
fn left_recursion_that_cannot_work_is_refused() {
    refused(r#"entry E ::= E "+" E | Int;"#, "1:13: this production starts and ends with `E`");
    refused(r#"entry E ::= E "+";"#, "1:13: every production of `E` starts with it");
    refused(r#"entry E ::= E "+"? | Int;"#, "1:13: this can be repeated without reading anything");
    refused(r#"entry E ::= "-"? E "+" | Int;"#, "1:18: `E` can come back to itself");
    refused(r#"entry E ::= &(E) Int;"#, "1:15: `E` can come back to itself");
    refused(r#"E(a b) ::= E(b a) "+" | Int;"#, "1:12: a left-recursive call must pass on");
}

#[test]
fn indirect_left_recursion_shows_the_cycle_and_a_way_out() {
    let error = refusal(r#"entry E ::= Field | Name; Field ::= E "." Name;"#);
    assert_eq!(
        error.message,
        "`E` can come back to itself without reading anything: E -> Field -> E"
    );
    assert_eq!(error.labels[0].1, "`Field` starts with `E`");
    assert!(error.help[0].contains("move the productions of `Field` that start with `E` into `E`"));
}
