//! What the real parser did with a text: how it ended, and what the grammar's own code decided.

use mdsl_runtime::scan::{LogEntry, with_log};
use mdsl_runtime::{Error, Result, Value};
use rustc_hash::FxHashMap;

pub struct Recording {
    log: Vec<LogEntry>,
    pub(crate) error: Option<Error>,
}

impl Recording {
    /// Watches `load`, which reads a text with its generated parser.
    pub fn of<T>(load: impl FnOnce() -> Result<T>) -> (Result<T>, Recording) {
        let (result, log) = with_log(load);
        let error = result.as_ref().err().cloned();
        (result, Recording { log, error })
    }
}

/// The notes on one text, by offset and step, each with its number in the order of all.
#[derive(Default)]
pub struct LogIndex(FxHashMap<(usize, u32), Vec<(usize, Value)>>);

impl LogIndex {
    pub fn on(text: &Value, recording: &Recording) -> LogIndex {
        let (mut log, mut is_text) = (LogIndex::default(), FxHashMap::default());
        for (number, LogEntry { input, offset, step, value }) in recording.log.iter().enumerate() {
            if *is_text.entry(input.bits()).or_insert_with(|| input.as_str() == text.as_str()) {
                log.0.entry((*offset, *step)).or_default().push((number, value.clone()));
            }
        }
        log
    }

    /// What `read` makes of the first such note that is not among the `used` ones. It then is.
    pub fn take<T>(
        &self,
        key: (usize, u32),
        used: &mut usize,
        read: impl FnOnce(&Value) -> Option<T>,
    ) -> Option<T> {
        let log = self.0.get(&key)?;
        let (number, value) = log.get(log.partition_point(|(number, _)| number < used))?;
        read(value).inspect(|_| *used = number + 1)
    }
}
