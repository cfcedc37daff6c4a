//! The lines and columns of many offsets, found in one pass over a source.

use serde::Serialize;

/// Lines and columns count from 1, columns in characters. The offset is in bytes.
#[derive(Clone, Copy, Serialize)]
pub struct Point {
    pub line: usize,
    pub column: usize,
    pub offset: usize,
}

/// Sorted by offset.
pub struct Lines(Vec<Point>);

const START: Point = Point { line: 1, column: 1, offset: 0 };

impl Lines {
    pub fn at(source: &str, offsets: impl Iterator<Item = usize>) -> Lines {
        let mut offsets: Vec<_> = offsets.collect();
        offsets.sort_unstable();
        offsets.dedup();
        let mut point = START;
        let points = offsets.into_iter().map(|offset| {
            for (at, character) in source.get(point.offset..offset).unwrap_or("").char_indices() {
                let at = point.offset + at;
                match character {
                    '\r' if source[at + 1..].starts_with('\n') => {}
                    '\n' | '\r' => (point.line, point.column) = (point.line + 1, 1),
                    '\u{feff}' if at == 0 => {}
                    _ => point.column += 1,
                }
            }
            point.offset = offset;
            point
        });
        Lines(points.collect())
    }

    /// `offset` must be one of those given.
    pub fn point(&self, offset: usize) -> Point {
        self.0.get(self.0.partition_point(|point| point.offset < offset)).copied().unwrap_or(START)
    }
}
