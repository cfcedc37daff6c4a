//! Errors and warnings as the user sees them, with source lines and markers. `annotate-snippets`
//! does the drawing. The evaluator and built programs share this code, and so print the same bytes.

use super::{Problem, confusables};
use crate::Value;
use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use std::ops::Range;

/// A longer line is cut down to the part around the marker.
const MAX_LINE: usize = 400;

/// The controls beyond ASCII, which a terminal would obey. Their stand-in has as many bytes.
fn is_raw_control(character: char) -> bool {
    character.is_control() && !character.is_ascii()
}

/// The line on which a place starts.
struct Excerpt {
    file: String,
    line: usize,
    column: usize,
    text: String,
    marked: Range<usize>,
    /// Whether `text` lacks the start of the line.
    cut: bool,
}

impl Excerpt {
    fn of(place: &Value) -> Option<Excerpt> {
        let (root, range, position) = (place.root()?, place.range()?, place.position()?);
        let source = root.as_str()?;
        let line_start = crate::value::place::line_start(source, range.start);
        let rest = source[range.start..].split(['\n', '\r']).next()?;
        let cut = range.start - line_start > MAX_LINE;
        let start = if cut { source.floor_char_boundary(range.start - 60) } else { line_start };
        let start = range.start - source[start..range.start].trim_start_matches('\u{feff}').len();
        let end = range.start + rest.floor_char_boundary(MAX_LINE);
        // A marker at the end of a line needs something to stand under.
        let padding = if range.start == end { " " } else { "" };
        Some(Excerpt {
            file: place.file_name(),
            line: position.line,
            column: position.column,
            text: source[start..end].replace(is_raw_control, "¿") + padding,
            marked: range.start - start..range.end.min(end) - start,
            cut,
        })
    }

    fn add_to<'a>(&'a self, group: Group<'a>, kind: AnnotationKind, label: &'a str) -> Group<'a> {
        let mut marker = kind.span(self.marked.clone());
        if !label.is_empty() {
            marker = marker.label(label);
        }
        let snippet = Snippet::source(&self.text).line_start(self.line).annotation(marker);
        if self.cut {
            let origin = Origin::path(&self.file).line(self.line).char_column(self.column);
            return group.element(origin).element(snippet);
        }
        group.element(snippet.path(&self.file))
    }
}

fn render_as(level: Level<'static>, problem: &Problem, colour: bool) -> String {
    let primary = Excerpt::of(&problem.place);
    let labels: Vec<_> = (problem.labels.iter())
        .filter(|(place, _)| place.is_user_place())
        .filter_map(|(place, text)| Some((Excerpt::of(place)?, text)))
        .collect();
    let mut group = Group::with_title(level.primary_title(&problem.message));
    if let Some(primary) = &primary {
        group = primary.add_to(group, AnnotationKind::Primary, "");
    }
    for (excerpt, text) in &labels {
        group = excerpt.add_to(group, AnnotationKind::Context, text);
    }
    let unseen = confusables::help(problem);
    group = group.elements(problem.help.iter().chain(&unseen).map(|it| Level::HELP.message(it)));
    let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
    let text = renderer.render(&[group]);
    text.lines().flat_map(|line| [line.trim_end(), "\n"]).collect()
}

/// An error with its file, line, column, source line and marker.
pub fn render(problem: &Problem, colour: bool) -> String {
    render_as(Level::ERROR, problem, colour)
}

/// As [`render`], for a warning.
pub(crate) fn render_warning(problem: &Problem, colour: bool) -> String {
    render_as(Level::WARNING, problem, colour)
}
