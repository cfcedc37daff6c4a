//! Syntactic and semantic predicates.

use super::check;

const CODE: &str = r#"skip Space; E ::= &("code" "{") "code" "{" v:Int "}" => v | v:Name => v;"#;

#[test]
fn a_failed_guard_takes_its_tokens_out_of_the_decision() {
    check(&format!("entry S ::= v:E => v; {CODE}"), &[("code { 1 }", "1"), ("code", "code")]);
}

#[test]
fn a_caller_asks_the_guards_of_the_rules_that_it_calls() {
    check(
        &format!("entry S ::= v:E* => v; {CODE}"),
        &[("code code { 1 } a", r#"["code", 1, "a"]"#)],
    );
    check(
        r#"skip Space; entry S ::= v:Block => v | v:Name => v;
           Block ::= &("code" "{") "code" "{" v:Int "}" => v;"#,
        &[("code { 1 }", "1"), ("code", "code")],
    );
    check(
        r#"skip Space; entry S ::= a:Item* b:Name "=" => a b; Item ::= !(Name "=") v:Name => v;"#,
        &[("a b c =", r#"[["a", "b"], "c"]"#)],
    );
}

#[test]
fn a_guarded_token_further_on_does_not_hide_a_name() {
    check(
        &format!(
            r#"entry S ::= a:R b:E ";" => a b; R ::= "return" v:(x:Name "!" => x)? => v; {CODE}"#
        ),
        &[
            ("return code ! a;", r#"["code", "a"]"#),
            ("return code { 1 };", "[nil, 1]"),
            ("return code;", r#"[nil, "code"]"#),
        ],
    );
}

#[test]
fn a_look_narrows_what_can_follow() {
    check(
        r#"skip Space; entry S ::= "{" v:Item* "}" => v;
           Item ::= v:Value (";" | &("}")) => v; Value ::= v:Int "-" Int => v | v:Other => v;
           Other ::= "-" v:Int => v | v:Int => v;"#,
        &[("{ 1 - 2; 3; - 4 }", "[1, 3, 4]")],
    );
}

#[test]
fn a_guard_after_a_group_does_not_start_its_empty_alternative() {
    check(
        r#"skip Space; entry S ::= a:(x:Name ":" => x | => nil) b:Item => a b;
           Item ::= !("end") v:Name => v;"#,
        &[("a: b", r#"["a", "b"]"#), ("a", r#"[nil, "a"]"#)],
    );
}

#[test]
fn guarded_alternatives_go_first_in_written_order() {
    check(
        r#"skip Space;
           entry S ::= n:Int v:(Name => n | if { n > 5 return }(n) x:Name => x
                               | if { n > 1 return }(n) !("no") Name x:{ return "middle" } => x) => v;"#,
        &[("9 a", "a"), ("3 a", "middle"), ("3 no", "3"), ("0 a", "0")],
    );
}

#[test]
fn an_alternatives_own_guard_goes_before_those_of_called_rules() {
    check(
        r#"skip Space; entry S ::= v:Call => v | &("hold" "(" Int) "hold" "(" v:Int => v;
           Call ::= &(Name "(") v:Name "(" (Int | Name) => v;"#,
        &[("hold(1", "1"), ("hold(x", "hold"), ("f(1", "f")],
    );
}

#[test]
fn a_test_is_asked_only_when_its_first_token_fits() {
    check(
        r#"entry S ::= if { error "asked" return } v:"<" => v | v:"<=" => v | v:Int => v;"#,
        &[("1", "1"), ("<=", "<=")],
    );
}

#[test]
fn a_caller_asks_a_test_with_the_inputs_that_it_would_pass() {
    check(
        r#"skip Space; entry S ::= n:Int v:(x:Big(n) => x | Name => n) => v;
           Big(m) ::= if { m > 5 return }(m) v:Name => v;"#,
        &[("9 a", "a"), ("1 a", "1")],
    );
}

#[test]
fn a_look_reads_any_distance_and_runs_no_actions() {
    check(
        r#"skip Space;
           entry S ::= &(Noisy "=>") P "=>" v:Int => v | P v:{ return "plain" } => v;
           P ::= "(" P* ")"; Noisy ::= P { error "ran" return };"#,
        &[("((()())) => 1", "1"), ("((()()))", "plain")],
    );
}

#[test]
fn a_look_follows_precedence_and_fails_at_a_call() {
    check(
        r#"entry S ::= &(E ";") E v:";" => v | &(call { return position }) v:Int => v | E v:"." => v;
           E ::= E "+" E [left 1] | E "*" E [left 2] | Int;"#,
        &[("1+2*3+4;", ";"), ("1*2.", ".")],
    );
}

#[test]
fn elsewhere_a_failed_guard_is_a_syntax_error() {
    let refused = "cannot stand here; a condition in the grammar rules it out";
    check(
        r#"skip Space; entry S ::= n:Int if { n > 0 return }(n) !("no") &(Name "=") Name "=";"#,
        &[
            ("1 a =", "[]"),
            ("0 a =", &format!("1:3: `a` {refused}")),
            ("1 no =", &format!("1:3: `no` {refused}")),
            ("1 a +", "1:5: expected `=`, found `+`"),
        ],
    );
    check(
        "entry S ::= if { return 1 } Int;",
        &[("1", "1:13: a condition must be true or false, but this is an integer")],
    );
}

#[test]
fn tests_of_columns_read_an_outline() {
    let column = "ahead (rest) $column rest";
    let grammar = format!(
        r#"token Note = /#.*/; skip Space Note;
           entry S ::= c:{{ return 0 }} v:Block(c) => v;
           Block(outer) ::= if {{ {column} (c) c > outer return }}(outer) a,c:Item
                            b:(if {{ {column} (d) c == d return }}(c) x,y:Item => x)*
                            v:{{ concat [a] b return }}(a b) => v;
           Item ::= n:Name c:{{ $column n return }}(n) b:Block(c)?
                    v:{{ b == nil (leaf) if leaf () {{ return n }} () {{ return [n, b] }} }}(n b) => v c;"#
    );
    check(
        &grammar,
        &[
            ("p\n  q\n    r\ns", r#"[["p", [["q", ["r"]]]], "s"]"#),
            ("p\n  q\n# note\n\n  r", r#"[["p", ["q", "r"]]]"#),
            ("p\n  q\n", r#"[["p", ["q"]]]"#),
            (
                "p\n    q\n  r",
                "3:3: expected the end of the input, found `r`; \
             a condition in the grammar rules `r` out here",
            ),
        ],
    );
}
