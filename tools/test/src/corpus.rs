//! The format of corpus files: reading their cases, and rewriting some of their lines.
//!
//! A line `=== title` starts a case, and its input follows. A line `--- output`, `--- tree` or
//! `--- error` starts an expectation. Any other line that would look like one of these has one more
//! backslash in front.

use mdsl_build::writing::{self, Output};
use mdsl_runtime::decode::{decode, with_line_feeds};
use mdsl_runtime::{Error, Result, Value};
use std::ops::Range;
use std::path::Path;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Aspect {
    Output,
    Tree,
    Error,
}

const ASPECTS: [Aspect; 3] = [Aspect::Output, Aspect::Tree, Aspect::Error];

impl Aspect {
    pub fn word(self) -> &'static str {
        match self {
            Aspect::Output => "output",
            Aspect::Tree => "tree",
            Aspect::Error => "error",
        }
    }
}

/// The lines after a marker, but for empty ones at the end.
pub struct Section {
    pub marker: Value,
    /// Counted from 0, in the file.
    pub lines: Range<usize>,
    /// Without the escapes.
    pub text: String,
}

pub struct Case {
    pub title: String,
    pub input: Section,
    pub expectations: Vec<(Aspect, Section)>,
}

/// Lines of a file, and the text that takes their place.
pub struct Edit(Range<usize>, String);

enum Marker<'a> {
    Heading(&'a str),
    Expectation(&'a str),
}

fn marker(line: &str) -> Option<Marker<'_>> {
    let after = |start| {
        let rest = line.trim_end().strip_prefix(start)?;
        (rest.is_empty() || rest.starts_with([' ', '\t'])).then(|| rest.trim_start())
    };
    let is_word = |rest: &&str| !rest.is_empty() && rest.chars().all(|c| c.is_ascii_alphabetic());
    after("===").map(Marker::Heading).or(after("---").filter(is_word).map(Marker::Expectation))
}

fn needs_escape(line: &str) -> bool {
    marker(line.trim_start_matches('\\')).is_some()
}

/// `text` as an expectation can hold it: LF after every line, and no empty line at the end.
pub fn normalised(text: &str) -> String {
    let text = with_line_feeds(text);
    let text = text.trim_end_matches('\n');
    if text.is_empty() { String::new() } else { format!("{text}\n") }
}

impl Section {
    fn after(marker: Value, line: usize) -> Section {
        Section { marker, lines: line + 1..line + 1, text: String::new() }
    }

    fn push(&mut self, number: usize, line: &str) {
        if !line.is_empty() {
            self.text += &"\n".repeat(number - self.lines.end);
            self.text += if needs_escape(line) { &line[1..] } else { line };
            self.text.push('\n');
            self.lines.end = number + 1;
        }
    }

    /// The edit that gives it this text.
    pub fn replaced(&self, text: &str) -> Edit {
        Edit(self.lines.clone(), escaped(text))
    }

    /// The edit that puts a new expectation after it.
    pub fn followed_by(&self, aspect: Aspect, text: &str) -> Edit {
        Edit(self.lines.end..self.lines.end, format!("--- {}\n{}", aspect.word(), escaped(text)))
    }
}

fn escaped(text: &str) -> String {
    let escape = |line| if needs_escape(line) { "\\" } else { "" };
    text.lines().flat_map(|line| [escape(line), line, "\n"]).collect()
}

impl Case {
    fn expect(&mut self, word: &str, section: Section) -> Result<()> {
        let Some(aspect) = ASPECTS.into_iter().find(|aspect| aspect.word() == word) else {
            return Err(Error::new(format!("a case cannot expect `{word}`"))
                .at(&section.marker)
                .help(
                    "it expects `output`, `tree` or `error`; write `\\---` if this line is text",
                ));
        };
        if let Some((_, first)) = self.expectations.iter().find(|(other, _)| *other == aspect) {
            return Err(Error::new(format!("this case has `--- {word}` twice"))
                .at(&section.marker)
                .label(&first.marker, "first here")
                .help("a line `=== title` starts the next case"));
        }
        self.expectations.push((aspect, section));
        Ok(())
    }

    fn last_section(&mut self) -> &mut Section {
        self.expectations.last_mut().map_or(&mut self.input, |(_, section)| section)
    }
}

/// The cases in `text`, which is a file or the end of one. What comes before the first is prose.
pub fn cases(text: &Value) -> Result<Vec<Case>> {
    let first_line = text.position().map_or(0, |position| position.line - 1);
    let (mut cases, mut offset) = (Vec::<Case>::new(), 0);
    for (index, line) in text.as_str().unwrap_or_default().split('\n').enumerate() {
        let (number, range) = (first_line + index, offset..offset + line.len());
        offset = range.end + 1;
        let section = Section::after(text.view(range).unwrap_or_default(), number);
        match (marker(line), cases.last_mut()) {
            (Some(Marker::Heading(title)), _) => {
                let title =
                    if title.is_empty() { format!("line {}", number + 1) } else { title.into() };
                cases.push(Case { title, input: section, expectations: Vec::new() });
            }
            (Some(Marker::Expectation(word)), Some(case)) => case.expect(word, section)?,
            (Some(Marker::Expectation(_)), None) => {
                return Err(Error::new("this expectation belongs to no case")
                    .at(&section.marker)
                    .help("a case starts with a line `=== title`, and then has its input"));
            }
            (None, Some(case)) => case.last_section().push(number, line),
            (None, None) => {}
        }
    }
    Ok(cases)
}

/// Makes `edits`, which are in order, to the file that held `bytes`. Its encoding and all its other
/// lines stay as they are.
pub fn rewrite(file: &Path, bytes: &[u8], edits: &[Edit]) -> Result<()> {
    let old = decode(&file.to_string_lossy(), bytes)?;
    let lines: Vec<_> = lines(&old).collect();
    let first = lines.first().copied().unwrap_or_default();
    let ending = ["\r\n", "\r"].into_iter().find(|it| first.ends_with(it)).unwrap_or("\n");
    let (mut new, mut next) = (String::new(), 0);
    for Edit(replaced, text) in edits {
        new.extend(lines[next..replaced.start].iter().copied());
        if !new.ends_with(['\n', '\r']) {
            new += ending;
        }
        new += &text.replace('\n', ending);
        next = replaced.end;
    }
    new.extend(lines[next..].iter().copied());
    if std::fs::read(file).is_ok_and(|now| now != bytes) {
        return Err(Error::new(format!("{} changed while its tests ran", file.display()))
            .help("it is left as it is; run the command again"));
    }
    writing::replace(&[Output::data(file, encoded_like(bytes, &new))])
}

/// Each line with its ending: LF, CRLF or CR.
fn lines(text: &str) -> impl Iterator<Item = &str> {
    let mut rest = text;
    std::iter::from_fn(move || {
        let ending = |at| at + if rest[at..].starts_with("\r\n") { 2 } else { 1 };
        let line;
        (line, rest) = rest.split_at(rest.find(['\n', '\r']).map_or(rest.len(), ending));
        (!line.is_empty()).then_some(line)
    })
}

/// `text` in the encoding of `model`, with its byte order mark.
fn encoded_like(model: &[u8], text: &str) -> Vec<u8> {
    let marked = format!("\u{feff}{text}");
    match model {
        [0xFF, 0xFE, ..] => marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        [0xFE, 0xFF, ..] => marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        [0xEF, 0xBB, 0xBF, ..] => marked.into_bytes(),
        _ => text.into(),
    }
}
