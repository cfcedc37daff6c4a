//! The names of a file that may have errors.
//!
//! Names get their meaning when code is staged, and an error prevents that. So the syntax is
//! repaired as error recovery would, and the line of each error that is left is blanked, until the
//! rest loads. The words that are lost on the way are then matched with others by their spelling.

use crate::declarations::Declarations;
use crate::insertions::Insertions;
use crate::loading::{Document, collect_facts, load_afresh};
use crate::names::{Names, Occurrences, Resolver, link};
use crate::sources::{Place, Sources, span_in};
use crate::{buffers, canonical, tokens};
use mdsl_runtime::Result;
use rustc_hash::FxHashMap;
use std::ops::Range;
use std::time::{Duration, Instant};

const MOST_REPAIRS: usize = 30;

/// No repair is begun after this long.
const PATIENCE: Duration = Duration::from_secs(3);

/// What all the attempts have found. An earlier one saw more of the true text, so it counts first.
#[derive(Default)]
struct Findings {
    occurrences: Occurrences,
    declarations: Declarations,
    unknown: Vec<Range<usize>>,
}

impl Findings {
    fn attempt(&mut self, document: &Document, sources: &mut Sources) -> Result<()> {
        let mut session = document.session()?;
        let (outcome, facts) = collect_facts(|| {
            load_afresh(&mut session, &document.location()).and_then(|_| session.value())
        });
        for fact in &facts {
            self.declarations.record(&document.file, fact);
        }
        let resolver = Resolver::of(&facts, &document.file, &session.loader, sources);
        for (start, occurrence) in resolver.occurrences {
            let known = self.occurrences.get(&start);
            if known.is_none_or(|known| known.targets.is_empty()) {
                self.occurrences.insert(start, occurrence);
            }
        }
        self.unknown = resolver.unknown;
        let import = &session.loader.failed_import;
        outcome.map(drop).map_err(|mut error| {
            // The first of the places that lies in this file is the one to blank.
            let places = [&error.place].into_iter().chain(error.labels.iter().map(|it| &it.0));
            let own = places.chain([import]).find(|it| span_in(&document.file, it).is_some());
            error.place = own.cloned().unwrap_or_default();
            error
        })
    }

    /// Changes `text`, whose loading has had this `outcome`, until it loads. Nothing in it moves.
    fn blank_errors(
        &mut self,
        mut outcome: Result<()>,
        text: &mut String,
        document: &Document,
        sources: &mut Sources,
    ) {
        let started = Instant::now();
        for _ in (0..MOST_REPAIRS).take_while(|_| started.elapsed() < PATIENCE) {
            let Some(span) = outcome.err().and_then(|error| error.place.range()) else { break };
            let is_at_end = text.get(span.start..).is_some_and(|rest| rest.trim().is_empty());
            match is_at_end.then(|| tokens::closer(document, text.len())).flatten() {
                Some(closer) => text.extend(["\n", closer]),
                None if blank_line(text, span.start) => {}
                None => break,
            }
            buffers::set(canonical(&document.file), text.clone());
            outcome = self.attempt(document, sources);
        }
    }

    /// Links the words that `repaired` has lost, and the unknown names that they may have bound.
    fn guess(&mut self, text: &str, repaired: &str) {
        let mut known: FxHashMap<&str, Vec<Range<usize>>> = FxHashMap::default();
        for span in self.occurrences.values().map(|it| it.span.clone()) {
            known.entry(text.get(span.clone()).unwrap_or_default()).or_default().push(span);
        }
        let is_lost = |span: &Range<usize>| repaired.get(span.clone()) != text.get(span.clone());
        let lost: Vec<_> = words(text).filter(is_lost).collect();
        let unknown = self.unknown.iter().filter(|span| !span.is_empty() && span.end <= text.len());
        for span in lost.iter().chain(unknown) {
            let word = &text[span.clone()];
            let nearest = known.get(word).and_then(|spans| {
                spans.iter().rfind(|other| other.start < span.start).or(spans.first())
            });
            let is_wanted = || self.unknown.iter().any(|it| text.get(it.clone()) == Some(word));
            let first_lost = || lost.iter().find(|it| text[(*it).clone()] == *word && is_wanted());
            if let Some(target) = nearest.or_else(first_lost)
                && !self.occurrences.contains_key(&span.start)
            {
                link(
                    &mut self.occurrences,
                    span.clone(),
                    Place { source: 0, span: target.clone() },
                );
            }
        }
    }
}

pub fn names(document: &Document, sources: &mut Sources) -> Names {
    let (mut findings, mut text) = (Findings::default(), document.text.clone());
    let mut outcome = findings.attempt(document, sources);
    let (fault, mut insertions) = (outcome.clone().err(), Insertions::default());
    let edits = fault.as_ref().and_then(|_| tokens::edits(document).ok()).unwrap_or_default();
    if !edits.is_empty() {
        (findings, insertions) = (Findings::default(), Insertions::make(&mut text, &edits));
        buffers::set(canonical(&document.file), text.clone());
        outcome = findings.attempt(document, sources);
    }
    findings.blank_errors(outcome, &mut text, document, sources);

    let unknown = findings.unknown.first().and_then(|span| text.get(span.clone()));
    let unknown = unknown.map(|word| format!("unknown name `{word}`"));
    let fault = fault.map(|error| error.message.clone()).or(unknown);
    findings.occurrences = insertions.restore_names(findings.occurrences);
    findings.occurrences.retain(|_, it| it.span.end <= document.text.len());
    findings.unknown.iter_mut().for_each(|span| *span = insertions.original(span));
    if fault.is_some() {
        findings.guess(&document.text, &insertions.removed_from(&text));
    }
    let declarations = findings.declarations.into_list().into_iter();
    Names {
        occurrences: findings.occurrences.into_values().collect(),
        declarations: declarations.map(|it| insertions.restore_declaration(it)).collect(),
        fault,
    }
}

/// Blanks the line at `offset`, or the last one before it that has any text. At first, braces that
/// the line opens or closes for other lines stay. Gives whether there was such a line.
fn blank_line(text: &mut String, offset: usize) -> bool {
    let offset = text.floor_char_boundary(offset);
    let end = text[offset..].find('\n').map_or(text.len(), |length| offset + length);
    let end = text[..end].trim_end().len();
    let start = text[..end].rfind('\n').map_or(0, |before| before + 1);
    let line = &text[start..end];
    let mut blanked = vec![b' '; line.len()];
    let mut opened = Vec::new();
    for (at, byte) in line.bytes().enumerate() {
        match byte {
            b'{' => opened.push(at),
            b'}' if opened.pop().is_none() => blanked[at] = byte,
            _ => {}
        }
    }
    opened.into_iter().for_each(|at| blanked[at] = b'{');
    if blanked == line.replace('\t', " ").as_bytes() {
        blanked.fill(b' ');
    }
    text.replace_range(start..end, &String::from_utf8_lossy(&blanked));
    start < end
}

fn words(text: &str) -> impl Iterator<Item = Range<usize>> {
    let words = text.split(|c| !tokens::is_letter(c)).filter(|word| !word.is_empty());
    words.map(|word| {
        let start = word.as_ptr().addr() - text.as_ptr().addr();
        start..start + word.len()
    })
}
