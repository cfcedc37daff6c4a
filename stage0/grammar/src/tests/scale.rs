//! Deep and long inputs, and large grammars.

use super::{Bench, check};

const SUMS: &str = r#"skip Space;
    entry E ::= a:E "+" b:E v:{ a + b return }(a b) [left 1] => v | "(" v:E ")" => v | v:Int => v
              | "[" all:E* "]" v:{ len all return }(all) => v;"#;

fn brackets(depth: usize) -> String {
    format!("{}1{}", "(".repeat(depth), ")".repeat(depth))
}

#[test]
fn deep_and_long_inputs_parse() {
    let list = format!("[{}]", "1 ".repeat(100_000));
    check(
        SUMS,
        &[(&brackets(100_000), "1"), (&["1"; 100_000].join("+"), "100000"), (&list, "100000")],
    );
}

#[test]
fn steps_grow_in_proportion_to_the_input() {
    let mut bench = Bench::default();
    let grammar = bench.grammar("", SUMS).unwrap();
    let mut steps = |size: usize| {
        let before = bench.machine.steps();
        bench.parse(&grammar, &vec![brackets(size); 3].join("+")).unwrap();
        bench.machine.steps() - before
    };
    assert!(steps(10_000) < 11 * steps(1_000));
}

/// Without memoised predicates, the first would take exponential time and the second quadratic.
#[test]
fn looks_are_remembered() {
    check(
        r#"entry E ::= &("(" E ")" "!") "(" v:E ")" "!" => v | "(" v:E ")" => v | v:Int => v;"#,
        &[(&brackets(100_000), "1")],
    );
    check(r#"entry S ::= (&("+"* "!") "+" "+" | "+")*;"#, &[(&"+".repeat(100_000), "[]")]);
}

#[test]
fn comments_nest_deeply() {
    let input = format!("{}{}1", "/*".repeat(100_000), "*/".repeat(100_000));
    check(r#"skip C; C ::= "/*" C* "*/"; entry S ::= v:Int => v;"#, &[(&input, "1")]);
}

#[test]
fn a_grammar_may_have_thousands_of_rules_words_and_terms() {
    let rule = |n: usize| format!(r#"R{n} ::= "w{n}" v:R{} => v;"#, n + 1);
    let (rules, words) =
        ((0..2000).map(rule).collect::<String>(), (0..2000).map(|n| format!("w{n} ")));
    check(
        &format!("skip Space; entry {rules} R2000 ::= v:Int => v;"),
        &[(&(words.collect::<String>() + "7"), "7")],
    );
    let long = format!("entry S ::= {} v:Int => v;", r#""+" "-"? "#.repeat(3000));
    check(&long, &[(&("+".repeat(3000) + "7"), "7")]);
}
