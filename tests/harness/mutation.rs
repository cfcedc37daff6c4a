//! Error recovery on real files, with tokens deleted, put in or changed at random. One such
//! mistake should give one error, and two that are far apart two.
//!
//! `MUTATIONS=n` makes that many of each kind, and prints the rates.

use crate::Verdict;
use crate::recovery::errors;
use crate::support::{Scratch, checkout, ensure};
use libtest_mimic::{Failed, Trial};
use serde_json::Value;
use std::ops::Range;

const QUICK: usize = 12;
/// The least share of mutants that must give the right number of errors, in per cent.
const LEAST_RATE: usize = 85;
/// Two mistakes are far apart if so many lines lie between them.
const FAR: usize = 8;

/// Files, each with its language.
const SUBJECTS: [(&str, &str, &str); 5] = [
    ("langdsl", "stdlib/lists.mdsl stdlib/tuples.mdsl stdlib/layout.mdsl", "langdsl"),
    ("lox", "tests/cases/lox/classes.lox", "examples/lox/lox.mdsl"),
    ("sql", "tests/cases/sql/statements.sql", "std.sql"),
    ("json", "tests/mutation/library.json", "std.json"),
    ("java", "examples/java/samples/Tour.java", "examples/java/java.mdsl"),
];

pub fn trials() -> Vec<Trial> {
    let trial = |(name, files, language): (&'static str, &'static str, &'static str)| {
        Trial::test(format!("mutation::{name}"), move || measure(name, files, language))
    };
    SUBJECTS.map(trial).into()
}

/// Some text in place of part of a file.
type Mistake = (Range<usize>, String);

struct Subject {
    scratch: Scratch,
    language: String,
    text: String,
    tokens: Vec<Range<usize>>,
}

fn leaves(tree: &Value, tokens: &mut Vec<Range<usize>>) {
    let offset = |end: &str| tree[end]["offset"].as_u64().unwrap_or_default() as usize;
    match tree["children"].as_array() {
        Some(children) => children.iter().for_each(|child| leaves(child, tokens)),
        None => tokens.push(offset("start")..offset("end")),
    }
}

impl Subject {
    fn new(file: &str, language: &str) -> Result<Subject, Failed> {
        let text = std::fs::read_to_string(checkout().join(file))?;
        let scratch = Scratch::with(&[("text", &text)])?;
        let path = checkout().join(language);
        let language = if path.is_file() { path.display().to_string() } else { language.into() };
        let tree = scratch.mdsl(&["parse", "--json", "--lang", &language, "text"])?.success()?;
        let mut tokens = Vec::new();
        leaves(&serde_json::from_str(&tree)?, &mut tokens);
        Ok(Subject { scratch, language, text, tokens })
    }

    fn mistake(&self, random: &mut fastrand::Rng) -> Mistake {
        let [token, other] =
            [(); 2].map(|()| self.tokens[random.usize(..self.tokens.len())].clone());
        let other = format!(" {} ", &self.text[other]);
        match random.usize(..3) {
            0 => (token, " ".to_owned()),
            1 => (token.start..token.start, other),
            _ => (token, other),
        }
    }

    /// The errors with `mistakes`, which are in order.
    fn errors(&self, mistakes: &[&Mistake]) -> Result<Vec<Value>, Failed> {
        let mut text = self.text.clone();
        mistakes.iter().rev().for_each(|(range, new)| text.replace_range(range.clone(), new));
        self.scratch.write("text", text)?;
        errors(&self.scratch, &["--lang", &self.language, "text"])
    }

    /// The number of errors for each of `count` mistakes that break the syntax, and those mistakes.
    fn singles(
        &self,
        count: usize,
        random: &mut fastrand::Rng,
    ) -> Result<(Vec<usize>, Vec<Mistake>), Failed> {
        let is_syntax =
            |it: &Value| it["message"].as_str().is_some_and(|it| it.contains(", found "));
        let (mut counts, mut mistakes) = (Vec::new(), Vec::new());
        while mistakes.len() < count {
            let mistake = self.mistake(random);
            let errors = self.errors(&[&mistake])?;
            if errors.iter().any(is_syntax) {
                counts.push(errors.len());
                mistakes.push(mistake);
            }
        }
        Ok((counts, mistakes))
    }

    /// The number of errors for each of `mistakes` together with the next that is far from it.
    fn pairs(&self, mistakes: &[Mistake]) -> Result<Vec<usize>, Failed> {
        let line = |(range, _): &Mistake| self.text[..range.start].matches('\n').count();
        let pairs = mistakes.iter().enumerate().filter_map(|(index, one)| {
            let mut others = mistakes[index..].iter().chain(&mistakes[..index]);
            let mut pair = [one, others.find(|other| line(one).abs_diff(line(other)) > FAR)?];
            pair.sort_by_key(|(range, _)| range.start);
            Some(pair)
        });
        pairs.map(|pair| Ok(self.errors(&pair)?.len())).collect()
    }
}

fn measure(name: &str, files: &str, language: &str) -> Verdict {
    let asked = std::env::var("MUTATIONS").ok().map(|count| count.parse()).transpose()?;
    let (mut random, files) = (fastrand::Rng::with_seed(1), Vec::from_iter(files.split(' ')));
    let (mut singles, mut pairs) = (Vec::new(), Vec::new());
    for file in &files {
        let subject = Subject::new(file, language)?;
        let count = asked.unwrap_or(QUICK).div_ceil(files.len());
        let (counts, mistakes) = subject.singles(count, &mut random)?;
        singles.extend(counts);
        pairs.extend(subject.pairs(&mistakes)?);
    }
    let right = |counts: &[usize], wanted| counts.iter().filter(|&&count| count == wanted).count();
    let (one, two) = (right(&singles, 1), right(&pairs, 2));
    let rates = format!(
        "{name}: one mistake gave one error in {one} of {}, and two gave two in {two} of {}",
        singles.len(),
        pairs.len()
    );
    if asked.is_some() {
        println!("{rates}");
    }
    ensure((one + two) * 100 >= (singles.len() + pairs.len()) * LEAST_RATE, &rates)
}
