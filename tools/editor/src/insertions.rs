//! Applies the edits of error repair to a text, and maps offsets in the result back to the
//! original.

use crate::Declaration;
use crate::names::Occurrences;
use mdsl_syntax::Edit;
use std::ops::Range;

/// What a repair takes out is blanked, so only what it puts in moves anything.
#[derive(Default)]
pub struct Insertions(Vec<Range<usize>>);

impl Insertions {
    /// Makes the `edits` to `text`.
    pub fn make(text: &mut String, edits: &[Edit]) -> Insertions {
        let (old, mut copied, mut insertions) = (std::mem::take(text), 0, Vec::new());
        for Edit { range, text: new } in edits {
            let Some(kept) = old.get(copied..range.start) else { continue };
            text.extend([kept, new]);
            insertions.push(text.len() - new.len()..text.len());
            text.push_str(&" ".repeat(range.len()));
            copied = range.end;
        }
        text.push_str(&old[copied..]);
        Insertions(insertions)
    }

    /// `repaired` without them, and so with the offsets of the text as it is.
    pub fn removed_from(&self, repaired: &str) -> String {
        let mut text = repaired.to_owned();
        self.0.iter().rev().for_each(|range| text.replace_range(range.clone(), ""));
        text
    }

    /// Where a part of the repaired text came from. It is empty if it was put in.
    pub fn original(&self, span: &Range<usize>) -> Range<usize> {
        let back = |offset: usize| {
            let before = self.0.iter().take_while(|it| it.start < offset);
            offset - before.map(|it| it.end.min(offset) - it.start).sum::<usize>()
        };
        back(span.start)..back(span.end)
    }

    /// A name that was put in is dropped, and so is one that leads only to such a name.
    pub fn restore_names(&self, occurrences: Occurrences) -> Occurrences {
        let restored = occurrences.into_values().filter_map(|mut it| {
            let is_binder = it.targets.is_empty();
            it.span = self.original(&it.span);
            it.targets.retain_mut(|target| {
                let is_own = target.source == 0 && !target.span.is_empty();
                if is_own {
                    target.span = self.original(&target.span);
                }
                !(is_own && target.span.is_empty())
            });
            let is_real = !it.span.is_empty() && is_binder == it.targets.is_empty();
            is_real.then_some((it.span.start, it))
        });
        restored.collect()
    }

    pub fn restore_declaration(&self, declaration: Declaration) -> Declaration {
        let (span, extent) = (self.original(&declaration.span), self.original(&declaration.extent));
        Declaration { span, extent, ..declaration }
    }
}
