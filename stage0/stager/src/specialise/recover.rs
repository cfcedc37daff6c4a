//! Errors: words a fault, finds its place in the user's source, and unwinds to its handler.

use super::Specialiser;
use super::task::Task;
use crate::faults::{self, Fault};
use crate::machine::Machine;
use mdsl_core::Span;
use mdsl_runtime::{Error, Result, Value, catch};

impl Specialiser<'_> {
    /// The place of the running body if it is the user's, or else of the user's last call.
    pub fn call_site(&self) -> Value {
        let own = self.registers.body.map(|id| self.machine.code.node(id).call_site);
        let call_site =
            own.filter(|&call_site| call_site != Span::NONE).unwrap_or(self.registers.last_call);
        self.machine.terms.place(call_site)
    }

    /// The place of the innermost of the user's functions that is being specialised.
    fn staged_function(&self) -> Option<Value> {
        let terms = &self.machine.terms;
        let mut places = self.tasks.iter().rev().filter_map(|(task, _)| match task {
            Task::Lambda { signature, .. } => Some(terms.place(terms[*signature].span)),
            _ => None,
        });
        places.find(Value::is_user_place)
    }

    /// Gives the handler to call, having abandoned the specialisations begun since it was set.
    pub(super) fn recover(&mut self, fault: Fault) -> Result<Value> {
        let mut error = self.explain(fault).blame(&self.call_site());
        if !error.place.is_user_place() {
            error.place = self.staged_function().unwrap_or_else(|| error.place.clone());
        }
        let set_at = catch::innermost_set_at();
        let (handler, caught) = catch::handle(error, self.handlers)?;
        self.registers.leave();
        while let Some((task, _)) = self.tasks.pop_if(|(_, begun_at)| *begun_at > set_at) {
            self.registers.unpin(task.pin());
            self.registers.leave();
        }
        self.registers.forget_unspliced();
        self.registers.args = vec![caught];
        Ok(handler)
    }

    fn explain(&self, fault: Fault) -> Error {
        let Machine { terms, code, .. } = &*self.machine;
        match fault {
            Fault::Error(error) => error,
            Fault::Arity { node, given } => faults::arity(terms, code.node(node).signature, given),
            Fault::Unknown { user, symbol } => {
                let Some(guard) = self.guard_since(&symbol) else {
                    return faults::escaped(terms, &symbol);
                };
                let (error, guard) = (faults::too_early(terms, &user, &symbol), terms.place(guard));
                if guard.identity() == self.call_site().identity() {
                    return error;
                }
                error.label(&guard, "this guard holds, so its body runs now")
            }
        }
    }
}
