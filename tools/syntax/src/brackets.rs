//! Matching brackets in raw text, with no grammar. Heuristics use this where no parse is to be had.

use rustc_hash::FxHashMap;

pub const BRACKETS: [(char, char); 3] = [('(', ')'), ('[', ']'), ('{', '}')];

/// For the offset just after each opening bracket of `text`, that of the one that closes it, if any
/// does. Each sort of bracket is matched by itself, and quoted text on one line does not count.
pub fn closers(text: &str) -> FxHashMap<usize, Option<usize>> {
    let (mut closers, mut open) = (FxHashMap::default(), BRACKETS.map(|_| Vec::new()));
    let (mut quoted, mut escaped) = (false, false);
    for (at, character) in text.char_indices() {
        quoted = character != '\n' && quoted != (character == '"' && !escaped);
        escaped = character == '\\' && !escaped;
        for (&(opener, closer), open) in BRACKETS.iter().zip(&mut open).filter(|_| !quoted) {
            if character == opener {
                open.push(at + 1);
            } else if character == closer {
                closers.extend(open.pop().map(|start| (start, Some(at))));
            }
        }
    }
    closers.extend(open.into_iter().flatten().map(|start| (start, None)));
    closers
}
