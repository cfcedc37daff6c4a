//! The set of free symbols of a value, memoised.
//!
//! Reading a value back needs its highest free symbol, which tells the innermost lambda that it
//! must stay in. A value's own mark ([`Value::open`]) tells only the lowest.

use crate::residual::{Residual, Symbols, contents, number};
use mdsl_runtime::{Value, tag};
use rustc_hash::FxHashMap;

/// Works each value's symbols out once. A specialised function keeps its own.
#[derive(Default)]
pub struct FreeSymbols {
    /// By address, with the value, so that it is neither freed nor changed in place.
    known: FxHashMap<u64, (Value, Symbols)>,
    pub steps: u64,
}

impl FreeSymbols {
    /// The free symbol of a container or function that was made last, and so is bound furthest in.
    pub fn innermost(&mut self, value: &Value) -> Option<u32> {
        let mut pending = vec![(value, false)];
        while let Some((value, ready)) = pending.pop() {
            if value.open() == 0 || value.tag() == tag::SYMBOL || self.get(value).is_some() {
                continue;
            }
            if ready {
                self.work_out(value);
            } else {
                pending.push((value, true));
                pending.extend(contents(value).into_iter().map(|part| (part, false)));
            }
        }
        self.get(value)?.get_max().copied()
    }

    /// Lets go of the values.
    pub fn clear(&mut self) {
        if !self.known.is_empty() {
            self.known = FxHashMap::default();
        }
    }

    fn get<'a>(&'a self, value: &'a Value) -> Option<&'a Symbols> {
        match Residual::of(value) {
            _ if value.open() == 0 || value.tag() == tag::SYMBOL => None,
            Some(residual) => residual.free_symbols.get(),
            None => self.known.get(&value.bits()).map(|(_, symbols)| symbols),
        }
    }

    /// For a value whose parts have been worked out.
    fn work_out(&mut self, value: &Value) {
        let parts = contents(value);
        let mut sets: Vec<&Symbols> = parts.iter().filter_map(|part| self.get(part)).collect();
        sets.sort_by_key(|set| set.len());
        sets.dedup_by(|set, other| set.ptr_eq(other));
        let mut all = sets.pop().cloned().unwrap_or_default();
        let direct = parts.iter().filter(|part| part.tag() == tag::SYMBOL).map(|part| number(part));
        let mut steps = 1;
        for symbol in sets.into_iter().flatten().copied().chain(direct) {
            steps += 1;
            if !all.contains(&symbol) {
                all.insert(symbol);
            }
        }
        self.steps += steps;
        let Some(residual) = Residual::of(value) else {
            self.known.insert(value.bits(), (value.clone(), all));
            return;
        };
        while all.get_max().is_some_and(|&symbol| symbol >= residual.first) {
            all.remove_max();
        }
        residual.free_symbols.get_or_init(|| all);
    }
}
