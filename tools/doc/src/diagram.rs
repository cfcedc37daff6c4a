//! A rule as a railroad diagram. The parser generator has bounded the depth of its terms.

use crate::grammar::{Grammar, flag, is_named_token, is_needed, list, literal, text};
use mdsl_runtime::Value;
use railroad::{
    Choice, Comment, Diagram, Empty, LabeledBox, Link, Node, NonTerminal, Optional, Repeat,
    Sequence, SimpleEnd, SimpleStart, Stack, Terminal,
};

type Track = Box<dyn Node>;

/// A production that is wider than this, in pixels, goes on in another row.
const WIDTH: i64 = 720;

/// A choice of more literals than this is listed in a box, as a column of them would be too tall.
const MOST_IN_COLUMN: usize = 8;

pub struct Painter<'a> {
    pub grammar: &'a Grammar<'a>,
    /// The address of a rule or token of this grammar.
    pub own: &'a dyn Fn(&str) -> String,
    /// The address of an entry of another grammar, if the page has that.
    pub foreign: &'a dyn Fn(&str, &str) -> Option<String>,
}

impl Painter<'_> {
    /// The SVG element.
    pub fn diagram(&self, rule: &Value) -> String {
        let tracks: Vec<Track> = vec![
            Box::new(SimpleStart),
            self.choice(list(rule, "productions")),
            Box::new(SimpleEnd),
        ];
        let mut diagram = Diagram::new(Sequence::new(tracks));
        let width = diagram.width();
        diagram.attr("style".into()).or_insert(format!("width: {width}px"));
        diagram.to_string()
    }

    fn choice(&self, alternatives: &[Value]) -> Track {
        let alternatives: Vec<_> =
            alternatives.iter().filter(|it| !self.grammar.has_refused(it)).collect();
        let words: Option<Vec<_>> = alternatives.iter().copied().map(lone_literal).collect();
        if let Some(words) = words.filter(|words| words.len() > MOST_IN_COLUMN) {
            return one_of(&words);
        }
        let mut tracks: Vec<_> = alternatives.iter().map(|it| self.production(it)).collect();
        if tracks.len() == 1 { tracks.remove(0) } else { Box::new(Choice::new(tracks)) }
    }

    fn production(&self, production: &Value) -> Track {
        let mut tracks = self.sequence(&reading_terms(production));
        let label = Some(text(production, "label")).filter(|label| !label.is_empty());
        let marks = list(production, "precedence").iter().map(Value::to_string);
        let notes: Vec<_> = label.map(str::to_owned).into_iter().chain(marks).collect();
        if !notes.is_empty() {
            tracks.push(Box::new(Comment::new(notes.join(" "))));
        }
        wrapped(tracks)
    }

    /// `a (b a)*` is drawn as one loop, with `b` on the way back.
    fn sequence(&self, terms: &[&Value]) -> Vec<Track> {
        let (mut tracks, mut terms) = (Vec::new(), terms.iter().peekable());
        while let Some(term) = terms.next() {
            let Some(track) = self.term(term) else { continue };
            let between = terms.peek().filter(|next| !self.grammar.has_refused(next));
            match between.and_then(|next| separator(term, next)).and_then(|it| self.term(it)) {
                Some(back) => {
                    terms.next();
                    tracks.push(Box::new(Repeat::new(track, back)) as Track);
                }
                None => tracks.push(track),
            }
        }
        tracks
    }

    /// Nothing for a term that only computes, or only gives an error.
    fn term(&self, term: &Value) -> Option<Track> {
        let name = text(term, "name");
        Some(match text(term, "kind") {
            _ if self.grammar.has_refused(term) => return None,
            "literal" => Box::new(Terminal::new(shown(term))),
            "token" if is_named_token(term) => linked(token(name), Some((self.own)(name))),
            "token" => token(name),
            "rule" => match self.grammar.helper(name) {
                Some(helper) => self.choice(list(helper, "productions")),
                None => linked(rule(self.grammar.title(name)), Some((self.own)(name))),
            },
            "foreign" => {
                let other = Grammar::of(term.field("grammar")?)?.name();
                linked(rule(&format!("{other}.{name}")), (self.foreign)(other, name))
            }
            "choice" => self.choice(list(term, "alternatives")),
            "option" => Box::new(Optional::new(self.production(term))),
            "repeat" => {
                let repeat = Repeat::new(self.production(term), Empty);
                if is_needed(term) { Box::new(repeat) } else { Box::new(Optional::new(repeat)) }
            }
            "look" => {
                let sense = if flag(term, "negative") { "unless next is" } else { "if next is" };
                Box::new(LabeledBox::new(self.production(term), Comment::new(sense.into())))
            }
            "test" => Box::new(Comment::new("if (…)".into())),
            "call" => Box::new(Comment::new("other text".into())),
            _ => return None,
        })
    }
}

/// A literal, in quotes only if it would be misread without.
fn shown(term: &Value) -> String {
    let plain = text(term, "text");
    let is_odd = |c: char| c.is_whitespace() || c.is_control();
    if plain.contains(is_odd) { literal(term) } else { plain.to_owned() }
}

/// Those that do more than compute.
fn reading_terms(part: &Value) -> Vec<&Value> {
    let terms = list(part, "terms").iter();
    terms.filter(|it| !["copy", "action"].contains(&text(it, "kind"))).collect()
}

/// The literal `b`, if `item` is a name `a` and `next` is `(b a)*`.
fn separator<'a>(item: &Value, next: &'a Value) -> Option<&'a Value> {
    let [between, again] = reading_terms(next)[..] else { return None };
    let is_same = ["kind", "name"].iter().all(|key| text(item, key) == text(again, key));
    let is_named = ["rule", "token"].contains(&text(item, "kind"));
    let is_loop = text(next, "kind") == "repeat" && !is_needed(next);
    (is_loop && is_named && is_same && text(between, "kind") == "literal").then_some(between)
}

fn lone_literal(alternative: &Value) -> Option<String> {
    match reading_terms(alternative)[..] {
        [only] if text(only, "kind") == "literal" => Some(shown(only)),
        _ => None,
    }
}

fn one_of(words: &[String]) -> Track {
    let word = |word: &String| Terminal::new(word.clone());
    let rows =
        words.chunks(6).map(|row| row.iter().map(word).collect::<railroad::HorizontalGrid<_>>());
    let grid: railroad::VerticalGrid<_> = rows.collect();
    Box::new(LabeledBox::new(Comment::new("one of these".into()), grid))
}

fn rule(title: &str) -> Track {
    Box::new(NonTerminal::new(title.to_owned()))
}

fn token(name: &str) -> Track {
    let mut token = NonTerminal::new(name.to_owned());
    token.attr("class".into()).insert_entry("token".into());
    Box::new(token)
}

fn linked(track: Track, address: Option<String>) -> Track {
    match address {
        Some(address) => Box::new(Link::new(track, address)),
        None => track,
    }
}

/// Tracks one after another, in as many rows as they need.
fn wrapped(tracks: Vec<Track>) -> Track {
    let (mut rows, mut row, mut width) = (Vec::new(), Vec::new(), 0);
    for track in tracks {
        let own = track.compute_geometry().width;
        if width > 0 && width + own > WIDTH {
            rows.push(Sequence::new(std::mem::take(&mut row)));
            width = 0;
        }
        width += own;
        row.push(track);
    }
    if rows.is_empty() {
        return Box::new(Sequence::new(row));
    }
    rows.push(Sequence::new(row));
    Box::new(Stack::new(rows))
}
