//! A recording of the real parser's run over a text: its error if any, and the logged outcomes of
//! its semantic predicates and hand-written parsers.

use mdsl_runtime::scan::{LogEntry, with_log};
use mdsl_runtime::{Error, Result, Value};
use rustc_hash::FxHashMap;

pub struct Recording {
    log: Vec<LogEntry>,
    pub(crate) error: Option<Error>,
}

impl Recording {
    /// Records `load`, which reads a text with its generated parser.
    pub fn of<T>(load: impl FnOnce() -> Result<T>) -> (Result<T>, Recording) {
        let (result, log) = with_log(load);
        let error = result.as_ref().err().cloned();
        (result, Recording { log, error })
    }
}

/// The log's entries for one text, by offset and step, each with its position in the whole log.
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

    /// Replays the first entry for `key` at or after the position `used`. If `read` accepts it,
    /// `used` moves past it.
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
