//! Generates the candidate repairs for a failure, the likeliest first: inverting the guess for a
//! semantic predicate; inserting, deleting or replacing a token nearby; deleting an earlier
//! bracket; closing a quotation; and deleting a few tokens in a row.

use super::{Failure, Repair};
use crate::brackets::BRACKETS;
use crate::context::{Context, PredicateSite};
use crate::interpreter::{Guess, Interpreter};
use crate::language::Language;
use crate::state::Checkpoint;
use crate::view::{Edit, View};
use mdsl_runtime::scan::is_word;
use rustc_hash::FxHashSet;
use std::ops::Range;
use std::rc::Rc;

/// How many of the tokens before a failure may be the wrong one.
const SUSPECTS: usize = 4;
/// How many tokens before an edit are read again, since their decisions may have looked at it.
const REREAD: usize = 4;
/// The most tokens in a row that are deleted.
const MAX_DELETED: usize = 3;
/// How many earlier opening brackets, closing brackets and guesses are each tried as the culprit.
const DOUBTED: usize = 6;
/// How many places a missing quote is tried at.
const MAX_QUOTES: usize = 24;
/// How many frames and guesses are searched for guesses whose rules have not ended.
const MAX_OPEN: usize = 500;

const QUOTES: [char; 3] = ['"', '\'', '`'];

/// A token at or just before the failure, which may be the mistake.
struct Suspect {
    /// The end of the token before it.
    after: usize,
    span: Range<usize>,
    /// The index of the last checkpoint before it.
    checkpoint: usize,
}

struct Candidates<'a, 'b> {
    context: &'a mut Context<'b>,
    failure: &'a Failure<'a>,
    repairs: Vec<Repair>,
    seen: FxHashSet<Edit>,
}

pub fn propose(context: &mut Context, failure: &Failure) -> Vec<Repair> {
    let mut generator =
        Candidates { context, failure, repairs: vec![], seen: FxHashSet::default() };
    generator.flips();
    let (suspects, beyond) = generator.suspects();
    suspects.iter().for_each(|suspect| generator.at(suspect));
    generator.brackets();
    generator.before_group();
    suspects.iter().for_each(|suspect| generator.quotes(suspect));
    for end in beyond {
        generator.add(suspects[0].checkpoint, failure.at..end, "");
    }
    generator.repairs
}

/// Whether the line around `at` has an odd number of `quote` that are not escaped.
fn is_unpaired(text: &str, at: usize, quote: char) -> bool {
    let start = text[..at].rfind('\n').map_or(0, |end| end + 1);
    let line = text[start..].lines().next().unwrap_or_default();
    let quotes = line.match_indices(quote).filter(|&(at, _)| !line[..at].ends_with('\\'));
    quotes.count() % 2 == 1
}

impl Candidates<'_, '_> {
    fn checkpoint(&self, index: usize) -> &Checkpoint {
        &self.failure.checkpoints[index]
    }

    /// Adds the edit that puts `text` in place of `range`, which lies after `checkpoint`.
    fn add(&mut self, checkpoint: usize, range: Range<usize>, text: &str) {
        let state = &self.checkpoint(checkpoint).state;
        let pad =
            if state.frame.language.skips_spaces && !state.cursor.is_tight() { " " } else { "" };
        self.add_exactly(checkpoint, Edit { range, text: format!("{pad}{text}{pad}") });
    }

    fn add_exactly(&mut self, checkpoint: usize, edit: Edit) {
        if self.seen.insert(edit.clone()) {
            let (checkpoints, near) = (self.failure.checkpoints, checkpoint.saturating_sub(REREAD));
            // Start before any syntactic predicate that read this far, since the edit may change
            // it.
            let unseen = checkpoints[..=near]
                .partition_point(|it| it.predicate_reach <= checkpoints[near].span.end);
            let from = unseen.saturating_sub(1);
            self.repairs.push(Repair { from, edit: Some(edit), flips: Vec::new() });
        }
    }

    /// Inverts guesses for semantic predicates: each of the last few alone, and each one whose rule
    /// has not ended together with all later such.
    fn flips(&mut self) {
        let Failure { guesses, frame, checkpoints, .. } = self.failure;
        let stack: FxHashSet<_> = frame.outward().take(MAX_OPEN).map(|it| it.identity()).collect();
        let recent = guesses.iter().rev().take(MAX_OPEN);
        let is_open = |guess: &&Guess| stack.contains(&guess.frame.identity());
        let open: Vec<PredicateSite> =
            recent.clone().filter(is_open).map(|guess| guess.site).collect();
        let alone = recent.take(DOUBTED).map(|guess| vec![guess.site]);
        let counts = (1..=open.len()).filter(|&count| count <= DOUBTED || count == open.len());
        for flips in alone.chain(counts.map(|count| open[..count].to_vec())) {
            let (offset, ..) = flips[flips.len() - 1];
            let from = checkpoints.partition_point(|it| it.span.end <= offset).checked_sub(1);
            self.repairs.extend(from.map(|from| Repair { from, edit: None, flips }));
        }
    }

    /// The token at the failure and those before it, the last first; and the ends of the next
    /// ones on its line.
    fn suspects(&mut self) -> (Vec<Suspect>, Vec<usize>) {
        let Failure { checkpoints, at, frame, .. } = *self.failure;
        let last = checkpoints.len() - 1;
        let read = (last.saturating_sub(SUSPECTS)..last).map(|checkpoint| Suspect {
            after: checkpoints[checkpoint].span.end,
            span: checkpoints[checkpoint + 1].span.clone(),
            checkpoint,
        });
        let mut suspects: Vec<_> = read.collect();
        let mut after = checkpoints[last].span.end;
        for _ in 0..SUSPECTS {
            let span = self.lex_after(&frame.language, after);
            if span.is_empty() || span.start >= at || span.end > at {
                break;
            }
            suspects.push(Suspect { after, span: span.clone(), checkpoint: last });
            after = span.end;
        }
        let mut end = self.context.lex_one(&frame.language, at).1;
        suspects.push(Suspect { after, span: at..end, checkpoint: last });
        suspects.reverse();
        let mut beyond = Vec::new();
        for _ in 1..MAX_DELETED {
            end = self.lex_after(&frame.language, end).end;
            beyond.extend((!self.context.str()[at..end].contains('\n')).then_some(end));
        }
        (suspects, beyond)
    }

    fn lex_after(&mut self, language: &Language, offset: usize) -> Range<usize> {
        let start = self.context.original.scanner(language).skip(offset).unwrap_or(offset);
        start..self.context.lex_one(language, start).1
    }

    /// Inserts a token before the suspect, deletes it, or replaces it.
    fn at(&mut self, &Suspect { after, ref span, checkpoint }: &Suspect) {
        let tokens = self.tokens_after(checkpoint, after);
        let examples = || tokens.iter().map(|(language, token)| language.example(*token));
        examples().for_each(|example| self.add(checkpoint, after..after, example));
        // Lexing with no context may have matched too much, so try its first word alone too.
        let is_quoted = self.context.str()[span.start..].starts_with(QUOTES);
        let end = if is_quoted { span.end } else { self.context.word_end(span.start) };
        let word = span.start..end.min(span.end);
        for span in [span.clone(), word].into_iter().filter(|span| !span.is_empty()) {
            self.add(checkpoint, span.clone(), "");
            examples().for_each(|example| self.add(checkpoint, span.clone(), example));
        }
    }

    /// The tokens that may fit at `offset`, punctuation before keywords.
    fn tokens_after(&mut self, checkpoint: usize, offset: usize) -> Vec<(Rc<Language>, u32)> {
        let from = &self.failure.checkpoints[checkpoint.saturating_sub(REREAD)];
        let mut interpreter =
            Interpreter::new(View::of(&self.context.text, from.span.end..offset, None), from);
        interpreter.run(self.context);
        let with_language =
            |(table, token)| Some((self.context.languages.with_table(&table)?.clone(), token));
        let mut tokens: Vec<_> =
            interpreter.expected().into_iter().filter_map(with_language).collect();
        let own = &self.checkpoint(checkpoint).state.frame.language;
        let more = if tokens.is_empty() { &own.plain } else { &own.predicate_tokens };
        tokens.extend(more.iter().map(|token| (own.clone(), token)));
        tokens.sort_by_key(|(language, token)| {
            let example = language.example(*token);
            let opens = BRACKETS.iter().any(|&(opener, _)| example.ends_with(opener));
            (language.is_literal(*token) && example.starts_with(is_word), opens)
        });
        tokens
    }

    /// An unbalanced bracket often shows long after it. Deletes each of the last few closing
    /// brackets, and each of the last few opening ones that are still unclosed.
    fn brackets(&mut self) {
        let (checkpoints, text) = (self.failure.checkpoints, self.context.text.clone());
        let (mut closers, mut openers, mut depth) = (0, 0, 0usize);
        for index in (1..checkpoints.len()).rev() {
            let span = checkpoints[index].span.clone();
            let token = &text.as_str().unwrap_or_default()[span.clone()];
            let is = |bracket: char| token.len() == 1 && token.starts_with(bracket);
            let count = match (BRACKETS.iter().find(|&&(a, b)| is(a) || is(b)), depth) {
                (None, _) => continue,
                (Some(&(_, closer)), _) if is(closer) => {
                    depth += 1;
                    if depth > 2 { continue } else { &mut closers }
                }
                (Some(_), 0) => &mut openers,
                (Some(_), _) => {
                    depth -= 1;
                    continue;
                }
            };
            *count += 1;
            if *count <= DOUBTED {
                self.add(index - 1, span, "");
            }
        }
    }

    /// Inserts a token before the bracketed group that has just closed. The group may have been
    /// read in place of something missing, as the body is read as an operand in `if a < { … }`.
    fn before_group(&mut self) {
        let (checkpoints, text) = (self.failure.checkpoints, self.context.str());
        let token = |index: usize| &text[checkpoints[index].span.clone()];
        let is = |index, bracket| token(index).strip_prefix(bracket) == Some("");
        let last = checkpoints.len() - 1;
        let Some(&(opener, closer)) = BRACKETS.iter().find(|it| is(last, it.1)) else { return };
        let mut depth = 0;
        let start = (1..=last).rev().find(|&index| {
            depth += i32::from(is(index, closer)) - i32::from(is(index, opener));
            depth == 0
        });
        if let Some(start) = start {
            let after = checkpoints[start - 1].span.end;
            self.at(&Suspect { after, span: after..after, checkpoint: start - 1 });
        }
    }

    /// Closes a quotation that the suspect opens, at each end of a word on its line.
    fn quotes(&mut self, &Suspect { ref span, checkpoint, .. }: &Suspect) {
        let text = self.context.text.clone();
        let rest = &text.as_str().unwrap_or_default()[span.start..];
        let Some(quote) = rest.chars().next().filter(|first| QUOTES.contains(first)) else {
            return;
        };
        if !is_unpaired(text.as_str().unwrap_or_default(), span.start, quote) {
            return;
        }
        let line = rest.char_indices().chain([(rest.len(), '\n')]).skip(1);
        for (at, next) in line.filter(|&(_, next)| !is_word(next)).take(MAX_QUOTES) {
            let at = span.start + at;
            self.add_exactly(checkpoint, Edit { range: at..at, text: quote.into() });
            if next == '\n' {
                break;
            }
        }
    }
}
