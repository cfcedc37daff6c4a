//! The choice procedure: shared prefixes, four tokens, specificity, greed and conflicts.

use super::{Bench, brief, check, refusal, refused};

const NESTED: &str = r#"skip Space; E ::= "(" v:E ")" => v | v:Int => v;"#;

fn nested(rules: &str, cases: &[(&str, &str)]) {
    check(&format!("{NESTED} {rules}"), cases);
}

#[test]
fn attributes_flow_through_rules_and_groups() {
    check(
        r#"skip Space;
           entry S ::= t:Int all:(n:Int t:Add(t n) => t)*^(t) o:("!" => t)? c:$copy(t) => all o c;
           Add(a b) ::= v:{ a + b return }(a b) => v;"#,
        &[("1 2 3 !", "[[3, 6], 6, 6]"), ("1", "[[], nil, 1]")],
    );
}

#[test]
fn a_shared_prefix_is_read_once_whatever_it_binds() {
    nested(
        r#"entry S ::= a:E "+" b:E => a b | x:E "-" y:E => y x | E "+" "+" z:E => z z;"#,
        &[("((((1)))) + 2", "[1, 2]"), ("((((1)))) - 2", "[2, 1]"), ("((((1)))) + + 3", "[3, 3]")],
    );
}

#[test]
fn a_prefix_is_shared_through_groups_options_and_repetitions() {
    nested(
        r#"entry S ::= v:(x:E "a" => x | x:"b" => x) "c" => v | v:E "d" => v;"#,
        &[("((((1)))) a c", "1"), ("((((2)))) d", "2"), ("b c", "b")],
    );
    nested(
        r#"entry S ::= a:(x:E "=" => x)? b:E => a b;"#,
        &[("((((1)))) = 2", "[1, 2]"), ("((((1))))", "[nil, 1]")],
    );
    nested(
        r#"entry S ::= a:(x:E "," => x)* b:E? => a b;"#,
        &[("((((1)))), 2, ((((3))))", "[[1, 2], 3]"), ("1,", "[[1], nil]")],
    );
    nested(
        r#"entry S ::= a:E* k:"a" => a k | b:E+ k:"b" => k b;"#,
        &[
            ("1 2 3 4 5 6 a", r#"[[1, 2, 3, 4, 5, 6], "a"]"#),
            ("1 2 3 4 5 6 b", r#"["b", [1, 2, 3, 4, 5, 6]]"#),
        ],
    );
}

#[test]
fn terms_are_the_same_only_with_the_same_inputs() {
    let with = "With(x) ::= E => x;";
    nested(
        &format!(r#"{with} entry S ::= a:Int v:With(a) "a" => v | b:Int v:With(b) "b" => v;"#),
        &[("7 ((((1)))) b", "7")],
    );
    let differ = r#"entry S ::= a:Int b:Int (With(a) "a" | With(b) "b");"#;
    assert!(refusal(&format!("{NESTED} {with} {differ}")).message.contains("the same 4 tokens"));
}

#[test]
fn no_action_runs_before_its_alternative_is_certain() {
    check(
        r#"skip Space; token Bad = /[0-9]+/ { error "a token function ran" return };
           entry S ::= { error "an action ran" return } Bad "b" "c" "x" v:Int => v
                     | v:Int "b" "c" "y" => v;"#,
        &[("1 b c y", "1"), ("1 b c z", "1:7: expected `x` or `y`, found `z`")],
    );
}

#[test]
fn four_tokens_are_looked_at_and_no_more() {
    let rules = |shared| {
        format!(r#"skip Space; entry S ::= A | B; A ::= {shared} "x"; B ::= {shared} "y";"#)
    };
    check(&rules(r#""a" "b" "c""#), &[("a b c x", "[]"), ("a b c y", "[]")]);
    refused(
        &rules(r#""a" "b" "c" Int"#),
        "1:29: two alternatives of `S` can read the same 4 tokens; \
         the shortest input that gets there is `a b c 1`",
    );
}

#[test]
fn a_trailing_separator_takes_a_second_token() {
    check(
        r#"entry S ::= "[" a,b:List ","? "]" => a b; List ::= a:Int b:("," x:Int => x)* => a b;"#,
        &[("[1,2,]", "[1, [2]]"), ("[1]", "[1, []]")],
    );
}

#[test]
fn the_more_specific_alternative_wins() {
    check(
        r#"entry S ::= v:Any => v | v:Name => v; Any ::= Name v:{ return 0 } => v | v:Int => v;"#,
        &[("a", "a"), ("1", "1")],
    );
}

#[test]
fn specificity_warns_when_it_hides_input() {
    let mut bench = Bench::default();
    bench.check(
        &format!("{NESTED}\nentry S ::= v:E \"!\" => v | \"(\" v:E \")\" \"?\" => v;"),
        &[("(1)!", "1"), ("((1))?", "1"), ("((1))!", "1:6: expected `?`, found `!`")],
    );
    let [warning] = &bench.warnings[..] else { panic!("one warning is wanted") };
    assert!(
        brief(warning).starts_with("2:13: a more specific alternative of `S` hides some input")
    );
    assert_eq!(warning.labels[0].0.to_string(), r#""(" v:E ")" "?" => v"#);
}

#[test]
fn an_else_joins_the_inner_if() {
    let cases = [("if if a else b", r#"[["a", "b"], nil]"#)];
    let (pair, name) = ("v:{ return [a, b] }(a b) => v", "v:Name => v");
    check(
        &format!(r#"skip Space; entry S ::= "if" a:S b:("else" x:S => x)? {pair} | {name};"#),
        &cases,
    );
    let short = r#""if" a:S v:{ return [a, nil] }(a) => v"#;
    check(
        &format!(r#"skip Space; entry S ::= {short} | "if" a:S "else" b:S {pair} | {name};"#),
        &cases,
    );
}

#[test]
fn options_and_repetitions_are_greedy() {
    check(
        "skip Space; entry S ::= a:Int? b:Int? c:Int* d:Int* => a b c d;",
        &[("1", "[1, nil, [], []]"), ("1 2 3 4", "[1, 2, [3, 4], []]")],
    );
    check("skip Space; entry S ::= v:(x:Int+ => x)* => v;", &[("1 2 3", "[[1, 2, 3]]")]);
}

#[test]
fn a_conflict_shows_both_places_and_a_shortest_input() {
    let error = refusal(
        "entry P ::= \"long\" \"way\" S | \"do\" S;\nS ::= \"print\" Int\n | \"x\"\n | \"print\" Int;",
    );
    assert!(brief(&error).starts_with(
        "4:4: two alternatives of `S` can read the same input; \
         the shortest input that gets there is `do print 1`"
    ));
    assert_eq!(error.labels[0].0.position().unwrap().line, 2);
}

#[test]
fn repeating_what_can_be_empty_is_refused() {
    refused(r#"entry S ::= ("x"?)*;"#, "1:13: this can be repeated without reading anything");
    refused(r#"entry S ::= A+; A ::= "x" | ;"#, "1:13: this can be repeated without");
    check(r#"skip Space; entry S ::= ("x"? "y")*;"#, &[("y x y", "[]")]);
}

#[test]
fn a_rule_that_cannot_end_is_refused() {
    refused(r#"entry S ::= "a" A; A ::= "b" A;"#, "1:20: the rule `A` can never end");
}

#[test]
fn an_action_may_continue_the_parse_twice() {
    let mut bench = Bench::default();
    let grammar = r#"skip Space; entry S ::= k:{ return return } v:Int w:{ here return } => k w;"#;
    let grammar = bench.grammar("", grammar).unwrap();
    let parse = super::member(&super::member(&grammar, "start"), "parse");
    let again = "parse \" 12\" 0 (k, w) k == nil (second) if second () { return w } () { k nil }";
    let again = bench.function(&mdsl_runtime::Value::str(again), &["parse", "return"]);
    assert_eq!(bench.call(again, vec![parse]).unwrap().to_string(), "12");
}
