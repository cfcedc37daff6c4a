//! A loaded language, and the thread on which it lives.
//!
//! The runtime's values and state belong to one thread, and loading needs a big stack. So each
//! language has a thread of its own, and only plain data passes to and from it.

use crate::loaded::{Definition, Loaded};
use crate::{Diagnostic, Value};
use mdsl_loader::STACK_BYTES;
use mdsl_runtime::{Error, output};
use std::path::Path;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread;

/// A language that is loaded once, and runs any number of texts.
///
/// It is the first `pub grammar` of a module. Each `Language` has its own copy of the modules that
/// it imports, so several can run at once, and one can move to another thread.
#[derive(Debug)]
pub struct Language {
    /// Closing this ends the thread.
    requests: Sender<Request>,
    replies: Receiver<Reply>,
    warnings: Vec<Diagnostic>,
}

struct Request {
    file: String,
    text: String,
}

struct Reply {
    outcome: Result<Value, Diagnostic>,
    warnings: Vec<Diagnostic>,
}

impl Language {
    /// Loads the module with this name, such as `std.json`. One of your own is looked for in the
    /// project around the current folder, or else in that folder.
    pub fn from_module(name: &str) -> Result<Language, Diagnostic> {
        Language::load(Definition::Module(name.to_owned()))
    }

    /// Loads a `.mdsl` or `.cps` file.
    pub fn from_file(path: impl AsRef<Path>) -> Result<Language, Diagnostic> {
        Language::load(Definition::File(path.as_ref().to_owned()))
    }

    /// Loads LangDSL `text` as if it stood in `file`, which is not read. Errors carry that name,
    /// and imports are looked for beside it.
    pub fn from_source(file: &str, text: &str) -> Result<Language, Diagnostic> {
        Language::load(Definition::Source { file: file.to_owned(), text: text.to_owned() })
    }

    /// Reads `text`, which errors call `file`, and gives its value.
    ///
    /// If that is code, a function of at most one argument, or a module with a `main`, it is run
    /// with no command-line arguments, and gives the result. What it prints has reached standard
    /// output when this returns. After an error, the language can still be used.
    pub fn run(&mut self, file: &str, text: &str) -> Result<Value, Diagnostic> {
        // If the thread is gone, so is the reply.
        self.requests.send(Request { file: file.to_owned(), text: text.to_owned() }).ok();
        self.reply()
    }

    /// The warnings of the last [`run`](Language::run), or before that of loading.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    fn load(definition: Definition) -> Result<Language, Diagnostic> {
        let ((requests, inbox), (outbox, replies)) = (channel(), channel());
        let thread = thread::Builder::new().name("mdsl".to_owned()).stack_size(STACK_BYTES);
        thread.spawn(move || serve(&definition, &inbox, &outbox)).map_err(|error| {
            let why = output::reason(&error);
            Diagnostic::error(Error::new(format!("cannot start a thread: {why}")))
        })?;
        let mut language = Language { requests, replies, warnings: Vec::new() };
        language.reply().map(|_| language)
    }

    fn reply(&mut self) -> Result<Value, Diagnostic> {
        self.warnings.clear();
        let Reply { outcome, warnings } = self.replies.recv().map_err(|_| {
            let fault = Error::new("this language has stopped working, and must be loaded again");
            Diagnostic::error(fault.help("this is a fault in mdsl, not in your program"))
        })?;
        self.warnings = warnings;
        outcome
    }
}

fn serve(definition: &Definition, requests: &Receiver<Request>, replies: &Sender<Reply>) {
    mdsl_native::install_host();
    let mut loaded = None;
    answer(replies, || {
        loaded = Some(Loaded::load(definition)?);
        Ok(mdsl_runtime::Value::NIL)
    });
    let Some(mut loaded) = loaded else { return };
    for Request { file, text } in requests {
        answer(replies, || loaded.run(&file, &text));
    }
}

fn answer(replies: &Sender<Reply>, work: impl FnOnce() -> Result<mdsl_runtime::Value, Error>) {
    let (outcome, warnings) = mdsl_runtime::collect_warnings(work);
    let flushed = output::try_flush();
    let outcome = outcome.and_then(|value| flushed.map(|()| Value::copy_of(&value)));
    let warnings = warnings.iter().map(|(problem, rendered)| Diagnostic::new(problem, rendered));
    let reply = Reply { outcome: outcome.map_err(Diagnostic::error), warnings: warnings.collect() };
    replies.send(reply).ok();
}
