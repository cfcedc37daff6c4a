//! Generated parsers against a general recogniser, on random grammars.

use super::Bench;
use crate::pipeline::Parser;
use fastrand::Rng;
use mdsl_runtime::Value;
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

/// Writes grammars in which every token's text ends up in the result.
#[derive(Default)]
struct Writer {
    names: usize,
}

impl Writer {
    /// The terms, and the names that they bind.
    fn sequence(&mut self, terms: &[Term]) -> (String, Vec<String>) {
        let (mut text, mut bound) = (String::new(), Vec::new());
        for term in terms {
            let (term, outputs) = match term {
                Term::Token(token) => (format!("\"{token}\""), 1),
                Term::Rule(rule) => (format!("R{rule}"), 1),
                Term::Action => ("{ return nil }".to_owned(), 1),
                Term::Group(inner, suffix) => self.group(inner, suffix.unwrap_or(' ')),
            };
            let names: Vec<_> = (self.names..).take(outputs).map(|it| format!("x{it}")).collect();
            self.names += outputs;
            text += &format!("{}:{term} ", names.join(","));
            bound.extend(names);
        }
        (text, bound)
    }

    /// A group gives all that it binds with no action, which would end a shared prefix.
    fn group(&mut self, alternatives: &[Vec<Term>], suffix: char) -> (String, usize) {
        let sequences: Vec<_> = alternatives.iter().map(|terms| self.sequence(terms)).collect();
        let outputs = sequences.iter().map(|(_, bound)| bound.len()).fold(1, usize::max);
        let padded = |(text, bound): &(String, Vec<String>)| {
            format!("{text}=> {}{}", bound.join(" "), " nil".repeat(outputs - bound.len()))
        };
        let alternatives: Vec<_> = sequences.iter().map(padded).collect();
        (format!("({}){suffix}", alternatives.join(" | ")), outputs)
    }

    fn rule(&mut self, index: usize, productions: &[Vec<Term>]) -> String {
        let production = |terms: &Vec<Term>| {
            let (text, bound) = self.sequence(terms);
            format!("{text}v:{{ return [{0}] }}({0}) => v", bound.join(","))
        };
        let productions: Vec<_> = productions.iter().map(production).collect();
        format!("R{index} ::= {};\n", productions.join(" | "))
    }
}

/// The offsets of the tokens in `value`.
fn offsets(value: &Value) -> Vec<usize> {
    let own = value.range().map(|range| range.start);
    own.into_iter().chain(value.items().iter().flat_map(offsets)).collect()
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

/// Tells by its result whether the syntactic predicate `&(R0)` holds. That runs the recogniser,
/// and no core.
const LOOK: &str = r#"entry S ::= &(R0 ".") Rest v:"." => v | Rest "." => nil;
                      Rest ::= ("+" | "-" | "%")*;"#;

#[derive(Debug, Default)]
struct Tally {
    grammars: usize,
    accepted: usize,
    rejected: usize,
}

/// Any parser accepts only its language, and loses no attribute. With no warning and no greedy
/// choice, it accepts all of its language.
fn compare(rules: &Rules, random: &mut Rng, tally: &mut Tally) {
    let (mut bench, mut writer) = (Bench::default(), Writer::default());
    let text: String = rules.iter().enumerate().map(|(index, it)| writer.rule(index, it)).collect();
    let description = bench.describe(&format!("entry {text}"));
    let Ok(Parser { findings, .. }) = Parser::of(&description) else { return };
    let exact = findings.warnings.is_empty() && !findings.greedy;
    let (parser, language) = (bench.generate(&description).unwrap(), recognised(rules));
    let look = bench.grammar("", &format!("{LOOK} {text}")).ok().filter(|_| exact);
    for input in inputs(&language, random) {
        let (outcome, expected) = (bench.parse(&parser, &input), language.contains(&input));
        assert!(outcome.is_ok() == expected || expected && !exact, "{input:?} in\n{text}");
        if let Ok(value) = outcome {
            let mut read = offsets(&value);
            read.sort_unstable();
            assert!(read.into_iter().eq(0..input.len()), "{value} for {input:?} in\n{text}");
        }
        if let Some(look) = &look {
            let holds = !bench.parse(look, &format!("{input}.")).unwrap().is_nil();
            assert_eq!(holds, expected, "a look at {input:?} in\n{text}");
        }
        tally.accepted += usize::from(exact && expected);
        tally.rejected += usize::from(exact && !expected);
    }
    tally.grammars += usize::from(exact && language.len() > 3);
}

#[test]
fn parsers_accept_what_a_general_recogniser_accepts() {
    let mut tally = Tally::default();
    for seed in 0..4000 {
        let random = &mut Rng::with_seed(seed);
        let count = random.usize(1..=4);
        let rules: Rules = (0..count).map(|_| alternatives(random, count, 0)).collect();
        compare(&rules, random, &mut tally);
    }
    assert!(tally.grammars > 250 && tally.accepted > 3000 && tally.rejected > 5000, "{tally:?}");
}
