//! Reading and running texts that are no files, one after another in one session.

use crate::loader::core_call;
use crate::session::Session;
use mdsl_runtime::{Result, Value, reading};

impl Session {
    /// What `grammar` gives for `text`; `None` stands for core.
    pub fn read(&mut self, grammar: Option<&Value>, text: Value) -> Result<Value> {
        // An error may have cut the last text short.
        reading::truncate(0);
        let Session { machine, loader, .. } = self;
        match grammar {
            Some(grammar) => loader.read(machine, grammar, text),
            None => {
                let (callee, args) = core_call(machine, &text, &loader.builders)?;
                machine.call(loader, callee, args)
            }
        }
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
