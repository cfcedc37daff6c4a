//! The values that only partial evaluation makes: symbols, residual functions and delayed splices.
//!
//! A *symbol* stands for a parameter whose value is not known yet. It has a number, and records the
//! variable that it stands for. Symbols are numbered as they are made, so those of a lambda are
//! higher than all that are in scope around it.
//!
//! A value is *open* if it holds a free symbol. [`Value::open`] gives 0 for a closed value, and
//! otherwise the complement of its lowest symbol, so closed values are never walked.

use crate::condition::Condition;
use mdsl_core::{LambdaId, Span, Var};
use mdsl_runtime::heap::Content;
use mdsl_runtime::{Value, tag};
use std::cell::OnceCell;
use std::rc::Rc;

/// A set of symbols. It is persistent, so that each link of a long chain adds little to the next.
pub(crate) type Symbols = imbl::OrdSet<u32>;

/// What is left of a function after specialisation. No body in it is active.
pub struct Residual {
    /// The first of the symbols that it binds: a lambda's parameters and then its stage, or a
    /// group's names.
    pub first: u32,
    pub shape: Shape,
    /// Its free symbols, once they have been asked for.
    pub(crate) free_symbols: OnceCell<Symbols>,
    /// The same function as a closure, once it has been called.
    pub compiled: OnceCell<Value>,
}

pub enum Shape {
    /// `signature` gives its name, parameters and place.
    Lambda {
        signature: LambdaId,
        body: ResidualBody,
    },
    Group {
        names: Rc<[Var]>,
        members: Vec<Value>,
    },
}

/// A body whose guard does not hold yet, with values for its callee and arguments.
pub struct ResidualBody {
    pub guard: Condition<Value>,
    pub is_fix: bool,
    /// The callee and the arguments. For a `fix`: the group, and the body as a lambda of its names.
    pub parts: Vec<Value>,
    pub span: Span,
}

// SAFETY: it owns a count of each of these. Its guard may be shared, and holds only symbols.
#[expect(unsafe_code, reason = "the cycle collector trusts what it is shown")]
unsafe impl Content for Residual {
    fn visit(&self, visit: &mut dyn FnMut(&Value)) {
        self.parts().iter().chain(self.compiled.get()).for_each(visit);
    }
}

impl Residual {
    /// The function, marked as closed if every symbol in it is its own.
    pub fn value(first: u32, shape: Shape) -> Value {
        let residual =
            Residual { first, shape, free_symbols: OnceCell::new(), compiled: OnceCell::new() };
        let open = residual.contents().map(Value::open).max().unwrap_or(0);
        Value::opaque(tag::RESIDUAL, if !open < first { open } else { 0 }, Box::new(residual))
    }

    #[inline]
    pub fn of(value: &Value) -> Option<&Residual> {
        if value.tag() == tag::RESIDUAL { value.as_opaque() } else { None }
    }

    /// The signature of a specialised function, which may be a member of a group.
    pub(crate) fn signature(function: &Value) -> Option<LambdaId> {
        let lambda = match &Residual::of(function)?.shape {
            Shape::Group { members, .. } => members.get(function.member() as usize)?,
            Shape::Lambda { .. } => function,
        };
        match Residual::of(lambda)?.shape {
            Shape::Lambda { signature, .. } => Some(signature),
            Shape::Group { .. } => None,
        }
    }

    pub fn parts(&self) -> &[Value] {
        match &self.shape {
            Shape::Lambda { body, .. } => &body.parts,
            Shape::Group { members, .. } => members,
        }
    }

    /// Its parts, and the symbols in its guard.
    fn contents(&self) -> impl Iterator<Item = &Value> {
        let guard = match &self.shape {
            Shape::Lambda { body, .. } => Some(&body.guard),
            Shape::Group { .. } => None,
        };
        self.parts().iter().chain(guard.into_iter().flat_map(Condition::vars))
    }
}

/// The values directly inside anything but a cell or a slot.
pub fn contents(value: &Value) -> Vec<&Value> {
    match Residual::of(value) {
        Some(residual) => residual.contents().collect(),
        None if value.is_map() => {
            value.map_entries().into_iter().flat_map(<[_; 2]>::from).collect()
        }
        None => value.items().iter().collect(),
    }
}

/// The functions of a recursive group.
#[inline]
pub(crate) fn members(group: &Value, count: usize) -> impl Iterator<Item = Value> {
    (0..count as u32).map(|index| group.clone().with_member(index))
}

/// A symbol for each variable, numbered from `first`.
pub(crate) fn symbols(first: u32, vars: &[Var]) -> impl Iterator<Item = Value> {
    vars.iter().enumerate().map(move |(index, var)| Value::symbol(first + index as u32, var.0))
}

/// The number of a symbol.
pub fn number(symbol: &Value) -> u32 {
    symbol.as_symbol().unwrap_or_default().0
}

/// The variable that a symbol stands for.
pub fn binder(symbol: &Value) -> Var {
    Var(symbol.as_symbol().unwrap_or_default().1)
}

/// `!value`, where that is not a tuple. It stands only among arguments and in partial tuples.
pub(crate) fn unspliced(value: Value) -> Value {
    Value::block(tag::SPREAD, [value]).with_member(1)
}

pub(crate) fn as_unspliced(item: &Value) -> Option<&Value> {
    (item.tag() == tag::SPREAD && item.member() == 1).then(|| &item.items()[0])
}

/// A tuple with an [`unspliced`] item. Its length is unknown, so primitives must refuse it.
pub(crate) fn partial_tuple(items: impl Iterator<Item = Value>) -> Value {
    Value::block(tag::SPREAD, items)
}
