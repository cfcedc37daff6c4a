//! One use of the loader: a first file, the value that loading it gives, and the program that the
//! value stands for.

use crate::loader::{Hooks, Loader};
use crate::modules::{LANGDSL, Request};
use crate::sources::{Files, Library, Location};
use mdsl_core::Unit;
use mdsl_runtime::prims::last_continuation;
use mdsl_runtime::{Error, Result, Value, reading, warn};
use mdsl_stager::{Export, Machine};
use std::path::PathBuf;

/// The key under which a module has its tests: a map from titles to functions.
pub const TESTS: &str = "$tests";

/// An evaluator, and the modules that have been loaded into it.
pub struct Session<H: Hooks> {
    pub machine: Machine,
    pub loader: Loader<H>,
    /// The argument of `--lang`.
    pub language: Option<String>,
}

/// Reads `value` back as a unit, which debug builds verify.
pub fn export(machine: &mut Machine, value: &Value, purpose: Export) -> Result<Unit> {
    let unit = machine.export(value, purpose)?;
    if cfg!(debug_assertions) {
        mdsl_core::verify(&unit)?;
    }
    Ok(unit)
}

impl<H: Hooks> Session<H> {
    pub fn new(
        first_file: PathBuf,
        files: impl Files + 'static,
        library: Box<dyn Library>,
        hooks: H,
    ) -> Result<Self> {
        let mut machine = Machine::default();
        let loader = Loader::new(&mut machine, first_file, Box::new(files), library, hooks)?;
        Ok(Session { machine, loader, language: None })
    }

    fn first_file(&self) -> Location {
        Location::file(&self.loader.first_file)
    }

    /// The grammar of the first file, or `None` for core, and the text for it to read.
    pub fn open(&mut self) -> Result<(Option<Value>, Value)> {
        let file = self.first_file();
        self.loader.open(&mut self.machine, &file, self.language.as_deref())
    }

    /// Calls `function` with one argument, and gives what it passes to its continuation.
    pub fn apply(&mut self, function: Value, argument: Value) -> Result<Value> {
        self.machine.call(&mut self.loader, function, vec![argument, last_continuation()])
    }

    /// As [`Session::apply`], for a program, which may run for as long as it likes.
    pub fn run(&mut self, program: Value, arguments: Value) -> Result<Value> {
        self.machine.run(&mut self.loader, program, vec![arguments, last_continuation()])
    }

    /// Calls a function that one of mdsl's own modules exports.
    pub fn apply_export(&mut self, module: &str, name: &str, argument: Value) -> Result<Value> {
        let request = Request { name: module.to_owned(), is_chosen: false };
        let function = self.loader.request_any(&mut self.machine, request)?.field(name).cloned();
        let missing = || Error::new(format!("`{module}` does not export `{name}`"));
        self.apply(function.ok_or_else(missing)?, argument)
    }

    pub fn export(&mut self, value: &Value, purpose: Export) -> Result<Unit> {
        export(&mut self.machine, value, purpose)
    }

    /// Loads the first file. Code is staged, to a function of no arguments.
    pub fn value(&mut self) -> Result<Value> {
        let file = self.first_file();
        let value = self.loader.load(&mut self.machine, &file, self.language.as_deref())?;
        if value.as_tuple().and_then(<[_]>::first).is_some_and(|first| first.kind() == "code") {
            let name = file.path.display();
            let message = format!("{name} gives a tuple of code, and none of that code runs");
            warn(&Error::new(message).help("its language must splice the items into one piece"));
        }
        let _staging = self.loader.hooks.while_staging(&file.path);
        self.staged(value)
    }

    /// Code as a function of no arguments; any other value as it is.
    pub fn staged(&mut self, value: Value) -> Result<Value> {
        if value.kind() == "code" {
            self.apply_export(LANGDSL, "program", value)
        } else {
            Ok(value)
        }
    }

    /// Loads the first file, and gives its program: a function of the command-line arguments.
    pub fn program(&mut self) -> Result<Value> {
        let mut value = self.value()?;
        if let Some(program) = self.runnable(&value)? {
            return Ok(program);
        }
        if value.field(TESTS).is_some() {
            value.map_remove(&Value::str(TESTS));
        }
        let text = if value.is_nil() { Value::NIL } else { Value::str(&value.to_string()) };
        self.apply(self.loader.glue("printing"), text)
    }

    /// The program that `value` stands for, unless it is only data.
    pub fn runnable(&mut self, value: &Value) -> Result<Option<Value>> {
        let mut exported = ["main", "$main"].into_iter().filter_map(|name| value.field(name));
        let main = exported.find(|main| main.is_function());
        let function = main.unwrap_or(value).clone();
        match (self.machine.arity(&function), main) {
            (Some((2, false) | (..=3, true)), _) => Ok(Some(function)),
            (Some((1, false)), _) => self.apply(self.loader.glue("running"), function).map(Some),
            (_, Some(main)) => Err(self.unfit_main(main)),
            (_, None) => Ok(None),
        }
    }

    fn unfit_main(&self, main: &Value) -> Error {
        let terms = &self.machine.terms;
        let place =
            self.machine.signature(main).map(|signature| terms.place(terms[signature].span));
        Error::new("`main` must take one argument, or none")
            .at(&place.filter(Value::is_user_place).unwrap_or_default())
            .help("its argument is the tuple of the command-line arguments")
    }

    /// As [`Loader::evaluate`], for one of several texts that are no files.
    pub fn read(&mut self, grammar: Option<&Value>, text: Value) -> Result<Value> {
        // An error may have cut the last text short.
        reading::truncate(0);
        self.loader.evaluate(&mut self.machine, grammar, text)
    }

    /// A text's value; or if that is a program, the result of running it with no arguments.
    pub fn result_of(&mut self, value: Value) -> Result<Value> {
        let value = self.staged(value)?;
        match self.runnable(&value)? {
            Some(program) => self.run(program, Value::tuple([])),
            None => Ok(value),
        }
    }
}
