//! `mdsl repl` at the terminal: line editing, history, and input of several lines.

use crate::prompt::Prompt;
use mdsl_native::signals;
use mdsl_runtime::prims::stdin;
use mdsl_runtime::{Error, Result, output, render};
use rustyline::DefaultEditor;
use rustyline::config::Config;
use rustyline::error::ReadlineError;
use std::fs::DirBuilder;
use std::io::{ErrorKind, IsTerminal};
use std::os::unix::fs::DirBuilderExt;
use std::path::PathBuf;

const HISTORY_SIZE: usize = 1000;

struct Terminal {
    editor: DefaultEditor,
    /// Whether someone is typing. If not, there is no greeting, prompt or history.
    is_attended: bool,
    history: Option<PathBuf>,
}

pub fn repl(language: Option<&str>) -> Result<()> {
    let mut prompt = Prompt::start(language)?;
    let mut terminal = Terminal::open().map_err(unreadable)?;
    if terminal.is_attended {
        output::write(concat!("mdsl ", env!("CARGO_PKG_VERSION"), "; Ctrl-D ends the session\n"))?;
    }
    while let Some(text) = terminal.read(&mut prompt)? {
        terminal.remember(&text);
        if terminal.is_attended {
            signals::catch_interrupts();
        }
        match prompt.enter(&text) {
            Err(error) if error.exit.is_some() => return Err(error),
            Err(error) => show(&error),
            Ok(()) => {}
        }
        output::try_flush()?;
    }
    Ok(())
}

fn show(error: &Error) {
    output::diagnose(&render(error, output::colour()));
}

fn unreadable(error: ReadlineError) -> Error {
    Error::new(format!("cannot read the input: {error}"))
}

/// The file for the history, in a folder that only its owner can read.
fn history_file() -> Option<PathBuf> {
    let named = |name| std::env::var_os(name).map(PathBuf::from).filter(|it| it.is_absolute());
    let folder = named("XDG_STATE_HOME").or_else(|| Some(named("HOME")?.join(".local/state")))?;
    let folder = folder.join("mdsl");
    DirBuilder::new().recursive(true).mode(0o700).create(&folder).ok()?;
    Some(folder.join("history"))
}

/// Whether the last of several lines is indented and closes nothing, so that a block may go on.
fn may_go_on(text: &str) -> bool {
    let last = text.lines().skip(1).last().unwrap_or_default().trim_end();
    let closes_more = last.matches([')', ']']).count() > last.matches(['(', '[']).count();
    last.starts_with([' ', '\t']) && !last.ends_with([';', '}']) && !closes_more
}

/// The next line of a pipe or a file, as if it were typed. One that is not text is reported, and
/// ends the input so far as Ctrl-C would.
fn piped_line() -> Result<rustyline::Result<String>> {
    match stdin::line() {
        Ok(line) => Ok(line.map(|line| line.to_string()).ok_or(ReadlineError::Eof)),
        Err(error) if error.place.is_nil() => Err(error),
        Err(error) => {
            show(&error);
            Ok(Err(ReadlineError::Interrupted))
        }
    }
}

impl Terminal {
    fn open() -> rustyline::Result<Terminal> {
        let config = Config::builder().max_history_size(HISTORY_SIZE)?.build();
        let mut editor = DefaultEditor::with_config(config)?;
        let is_attended = std::io::stdin().is_terminal();
        let history = is_attended.then(history_file).flatten();
        // A history that is there but cannot be read is left alone.
        let history = history.filter(|file| !file.exists() || editor.load_history(file).is_ok());
        Ok(Terminal { editor, is_attended, history })
    }

    /// The next text that is complete, or that its author insists on; `None` at the end.
    fn read(&mut self, prompt: &mut Prompt) -> Result<Option<String>> {
        let mut text = String::new();
        loop {
            let line = match self.is_attended {
                true => self.editor.readline(if text.is_empty() { "> " } else { ". " }),
                false => piped_line()?,
            };
            match line {
                Ok(line) if text.is_empty() && line.trim().is_empty() => {}
                Ok(line) => {
                    text += &line;
                    text.push('\n');
                    let insists = self.is_attended && text.ends_with("\n\n\n");
                    if insists || !(may_go_on(&text) || prompt.is_unfinished(&text)) {
                        return Ok(Some(text));
                    }
                }
                Err(ReadlineError::Interrupted) => text.clear(),
                Err(ReadlineError::Eof) => return Ok(Some(text).filter(|text| !text.is_empty())),
                Err(ReadlineError::Io(error)) if error.kind() == ErrorKind::InvalidData => {
                    show(&Error::new("this line is not valid UTF-8"));
                    text.clear();
                }
                Err(error) => return Err(unreadable(error)),
            }
        }
    }

    /// A history that cannot be written only goes missing.
    fn remember(&mut self, text: &str) {
        self.editor.add_history_entry(text.trim_end()).ok();
        if let Some(file) = &self.history {
            self.editor.append_history(file).ok();
        }
    }
}
