//! What the real parser did with a text: how it ended, and what the grammar's own code decided.

use mdsl_runtime::scan::{Note, noting};
use mdsl_runtime::{Error, Result, Value};
use rustc_hash::FxHashMap;

pub struct Witness {
    notes: Vec<Note>,
    pub(crate) error: Option<Error>,
}

impl Witness {
    /// Watches `load`, which reads a text with its generated parser.
    pub fn of<T>(load: impl FnOnce() -> Result<T>) -> (Result<T>, Witness) {
        let (result, notes) = noting(load);
        let error = result.as_ref().err().cloned();
        (result, Witness { notes, error })
    }
}

/// The notes on one text, by offset and step, each with its number in the order of all.
#[derive(Default)]
pub struct Notes(FxHashMap<(usize, u32), Vec<(usize, Value)>>);

impl Notes {
    pub fn on(text: &Value, witness: &Witness) -> Notes {
        let (mut notes, mut is_text) = (Notes::default(), FxHashMap::default());
        for (number, Note { input, offset, step, value }) in witness.notes.iter().enumerate() {
            if *is_text.entry(input.bits()).or_insert_with(|| input.as_str() == text.as_str()) {
                notes.0.entry((*offset, *step)).or_default().push((number, value.clone()));
            }
        }
        notes
    }

    /// What `read` makes of the first such note that is not among the `used` ones. It then is.
    pub fn take<T>(
        &self,
        key: (usize, u32),
        used: &mut usize,
        read: impl FnOnce(&Value) -> Option<T>,
    ) -> Option<T> {
        let notes = self.0.get(&key)?;
        let (number, value) = notes.get(notes.partition_point(|(number, _)| number < used))?;
        read(value).inspect(|_| *used = number + 1)
    }
}
