//! `mdsl repl`, but for the terminal: texts that are run one after another, and share definitions.
//!
//! Code that binds names outside any block keeps them. A language that binds none, because it works
//! on whole programs, has its earlier texts read and run again in front of each new one.

use mdsl_build::{Input, Loader, Session, recovery};
use mdsl_loader::core_call;
use mdsl_loader::language::{self, CORE};
use mdsl_loader::modules::{LANGDSL, Request};
use mdsl_runtime::{Result, Value, collect_warnings, effect_log, output};
use mdsl_syntax::Syntax;

/// The module with LangDSL's grammar for a prompt, and the function that runs code.
const MODULE: &str = "std.tools.repl";

/// The name of the session in messages.
const FILE: &str = "<input>";

pub struct Prompt {
    language: String,
    session: Session,
    /// `None` for core.
    grammar: Option<Value>,
    /// How many lines have been entered.
    lines: usize,
    /// `None` once the language has shown that it keeps names.
    earlier: Option<Earlier>,
}

/// The texts to run again, and how many lines they print.
#[derive(Clone, Default)]
struct Earlier {
    text: String,
    printed: usize,
}

fn load(language: &str) -> Result<(Session, Option<Value>)> {
    let mut session = Input::file("").session()?;
    // What is typed runs as it is read, and its author can interrupt it.
    session.machine.budget = Some(u64::MAX);
    if language == CORE {
        return Ok((session, None));
    }
    let request = Request { name: language.to_owned(), is_chosen: true };
    let import = if language == MODULE { Loader::request_any } else { Loader::request };
    let module = import(&mut session.loader, &mut session.machine, request)?;
    Ok((session, Some(language::required_grammar(&module, language)?)))
}

impl Prompt {
    /// `language` is a module's name or a path; LangDSL by default.
    pub fn start(language: Option<&str>) -> Result<Prompt> {
        let language = language.filter(|name| *name != LANGDSL).unwrap_or(MODULE).to_owned();
        let (session, grammar) = load(&language)?;
        Ok(Prompt { language, session, grammar, lines: 0, earlier: Some(Earlier::default()) })
    }

    /// Whether `text` is right as far as it goes, but stops too soon.
    pub fn is_unfinished(&mut self, text: &str) -> bool {
        self.syntax(text).is_unfinished
    }

    fn is_sound(&mut self, text: &str) -> bool {
        self.syntax(text).errors.is_empty()
    }

    /// Nothing in `text` runs.
    fn syntax(&mut self, text: &str) -> Syntax {
        let text = Value::source(FILE, text, false);
        let Session { machine, loader, .. } = &mut self.session;
        if let Some(grammar) = &self.grammar {
            return recovery::syntax(loader, machine, grammar, &text, None).unwrap_or_default();
        }
        let errors = Vec::from_iter(core_call(machine, &text, &loader.builders).err());
        let is_unfinished = errors.iter().any(|error| error.place.as_str() == Some(""));
        Syntax { errors, is_unfinished, ..Syntax::default() }
    }

    /// Runs `text`, and prints its result.
    pub fn enter(&mut self, text: &str) -> Result<()> {
        let first_line = self.lines;
        self.lines += text.lines().count();
        let earlier = self.earlier.clone().filter(|_| self.is_sound(text));
        let Earlier { text: before, printed } = earlier.unwrap_or_default();
        if !before.is_empty() {
            (self.session, self.grammar) = collect_warnings(|| load(&self.language)).0?;
        }
        let whole = before.clone() + text;
        let source = Value::excerpt(FILE, &whole, first_line - before.lines().count());
        let ((outcome, printed), has_acted) =
            effect_log::acts(|| output::hiding(printed, || self.run(source)));
        let (result, is_program) = outcome?;
        if !result.is_nil() {
            return output::write_result(&result);
        }
        let is_wanted = is_program && !has_acted && self.earlier.is_some();
        if is_wanted && self.is_sound(&(whole.clone() + text)) {
            self.earlier = Some(Earlier { text: whole, printed });
        }
        Ok(())
    }

    /// Gives the result, and whether the text's value was a program.
    fn run(&mut self, source: Value) -> Result<(Value, bool)> {
        let value = self.session.read(self.grammar.as_ref(), source)?;
        if value.kind() != "code" {
            let is_program = value.is_function();
            return Ok((self.session.result_of(value)?, is_program));
        }
        let outcome = self.session.apply_export(MODULE, "enter", value)?;
        let [result, has_names] = outcome.items() else { return Ok((outcome, false)) };
        self.earlier.take_if(|_| has_names.as_bool() == Some(true));
        Ok((result.clone(), true))
    }
}
