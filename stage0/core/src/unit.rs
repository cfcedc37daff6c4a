//! A value read back as terms: what the printer, the code generator and object files take.

use crate::{Atom, LambdaId, Terms, Var};
use mdsl_runtime::Value;

/// A value with everything that it reaches.
///
/// Its constants are only `nil`, booleans, numbers, stages, primitives, strings and names; a name
/// may be cut from a source. Bodies that are part of mdsl itself have no span.
#[derive(Clone, Debug)]
pub struct Unit {
    pub terms: Terms,
    /// Each refers only to earlier ones, but for a group's own members and for the content of
    /// cells and slots, which may be any global.
    pub globals: Vec<Global>,
    pub value: Atom,
}

/// A value that was made at build time, and the variable by which the rest refers to it.
/// Atoms here may be literal lambdas and tuples, whose free variables are globals.
#[derive(Clone, Debug)]
pub enum Global {
    /// A lambda or tuple, named because it is used more than once.
    Let(Var, Atom),
    Group(Vec<(Var, LambdaId)>),
    Map(Var, Vec<(Atom, Atom)>),
    Tagged {
        var: Var,
        kind: Value,
        payload: Atom,
    },
    Cell(Var, Atom),
    Slot {
        var: Var,
        name: Value,
        content: Option<Atom>,
    },
    /// What `$grammar` gives for this description. Only in a unit that is read back for printing.
    Grammar(Var, Atom),
    /// A value of this process, kept as it is. Only in a unit that is read back to be loaded.
    Extern(Var, Value),
}
