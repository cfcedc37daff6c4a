//! Generated parsers against a general recogniser, on random grammars.

use super::Bench;
use fastrand::Rng;
use std::collections::BTreeSet;

const TOKENS: [char; 3] = ['+', '-', '%'];
const MAX_INPUT: usize = 6;

enum Term {
    Token(char),
    Rule(usize),
    Action,
    Group(Vec<Vec<Term>>, Option<char>),
}

type Rules = Vec<Vec<Vec<Term>>>;

fn alternatives(random: &mut Rng, rules: usize, depth: usize) -> Vec<Vec<Term>> {
    let term = |random: &mut Rng| match random.u8(..12) {
        0..3 => Term::Rule(random.usize(..rules)),
        3..5 if depth < 2 => {
            let suffix = [None, Some('?'), Some('*'), Some('+')][random.usize(..4)];
            Term::Group(alternatives(random, rules, depth + 1), suffix)
        }
        5 => Term::Action,
        _ => Term::Token(TOKENS[random.usize(..TOKENS.len())]),
    };
    let count = random.usize(1..=3 - depth.min(1));
    let sequence = |_| (0..random.usize(usize::from(depth > 0)..4)).map(|_| term(random)).collect();
    (0..count).map(sequence).collect()
}

fn written(alternatives: &[Vec<Term>]) -> String {
    let term = |term: &Term| match term {
        Term::Token(token) => format!("\"{token}\" "),
        Term::Rule(rule) => format!("R{rule} "),
        Term::Action => "{ return } ".to_owned(),
        Term::Group(inner, suffix) => format!("({}){} ", written(inner), suffix.unwrap_or(' ')),
    };
    let sequences: Vec<String> =
        alternatives.iter().map(|it| it.iter().map(term).collect()).collect();
    sequences.join("| ")
}

/// The inputs of at most `MAX_INPUT` tokens that something matches.
type Language = BTreeSet<String>;

fn joined(first: &Language, second: &Language) -> Language {
    let pairs = first.iter().flat_map(|a| second.iter().map(move |b| (a, b)));
    pairs.filter(|(a, b)| a.len() + b.len() <= MAX_INPUT).map(|(a, b)| format!("{a}{b}")).collect()
}

fn language(alternatives: &[Vec<Term>], known: &[Language]) -> Language {
    let empty = || Language::from([String::new()]);
    let term = |term: &Term| match term {
        Term::Token(token) => Language::from([token.to_string()]),
        Term::Rule(rule) => known[*rule].clone(),
        Term::Action => empty(),
        Term::Group(inner, suffix) => {
            let once = language(inner, known);
            let mut all = once.clone();
            for _ in (1..MAX_INPUT).filter(|_| matches!(suffix, Some('*' | '+'))) {
                all.extend(joined(&all, &once));
            }
            all.extend(matches!(suffix, Some('*' | '?')).then(String::new));
            all
        }
    };
    let sequence =
        |terms: &Vec<Term>| terms.iter().fold(empty(), |so_far, it| joined(&so_far, &term(it)));
    alternatives.iter().flat_map(sequence).collect()
}

/// The first rule's language, as the least solution of all the rules.
fn recognised(rules: &Rules) -> Language {
    let mut known = vec![Language::new(); rules.len()];
    loop {
        let next: Vec<_> = rules.iter().map(|rule| language(rule, &known)).collect();
        if next == known {
            return known.swap_remove(0);
        }
        known = next;
    }
}

/// Inputs in the language, inputs that are nearly so, and any.
fn inputs(language: &Language, random: &mut Rng) -> Language {
    let token = |random: &mut Rng| TOKENS[random.usize(..TOKENS.len())];
    let mut inputs = Language::new();
    for input in random.choose_multiple(language.iter(), 25) {
        let (before, after) = input.split_at(random.usize(..=input.len()));
        let changed = format!("{before}{}{}", token(random), after.get(1..).unwrap_or_default());
        inputs.extend([input.clone(), before.to_owned(), changed]);
    }
    inputs.extend((0..=MAX_INPUT).map(|len| (0..len).map(|_| token(random)).collect()));
    inputs.retain(|input| input.len() <= MAX_INPUT);
    inputs
}

#[test]
fn parsers_accept_what_a_general_recogniser_accepts() {
    let (mut grammars, mut accepted, mut rejected) = (0, 0, 0);
    for seed in 0..4000 {
        let random = &mut Rng::with_seed(seed);
        let count = random.usize(1..=4);
        let rules: Rules = (0..count).map(|_| alternatives(random, count, 0)).collect();
        let rule = |(index, rule): (usize, &Vec<_>)| format!("R{index} ::= {};\n", written(rule));
        let text: String = rules.iter().enumerate().map(rule).collect();
        let mut bench = Bench::default();
        let description = bench.describe(&format!("entry {text}"));
        let findings = crate::Parser::of(&description).map(|parser| parser.findings);
        if !findings.is_ok_and(|it| it.warnings.is_empty() && !it.greedy) {
            continue;
        }
        let (parser, language) = (bench.generate(&description).unwrap(), recognised(&rules));
        // A look runs the table's steps instead of the generated core.
        let look = r#"entry S ::= &(R0 ".") Rest v:"." => v | Rest "." v:{ return 0 } => v;"#;
        let look = bench.grammar("", &format!(r#"{look} Rest ::= ("+" | "-" | "%")*; {text}"#));
        for input in inputs(&language, random) {
            let expected = language.contains(&input);
            assert_eq!(bench.parse(&parser, &input).is_ok(), expected, "{input:?} in\n{text}");
            if let Ok(look) = &look {
                let holds = bench.parse(look, &format!("{input}.")).unwrap().as_str().is_some();
                assert_eq!(holds, expected, "a look at {input:?} in\n{text}");
            }
            *if expected { &mut accepted } else { &mut rejected } += 1;
        }
        grammars += usize::from(language.len() > 3);
    }
    assert!(
        grammars > 250 && accepted > 3000 && rejected > 5000,
        "{grammars} {accepted} {rejected}"
    );
}
