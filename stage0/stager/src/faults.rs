//! Run-time errors, and the checks that a primitive's operands are known and not symbols.
//!
//! The interpreter has no terms at hand, so it gives a [`Fault`], and the wording is done later.

use crate::bytecode::NodeId;
use crate::residual::{as_unspliced, binder, contents};
use mdsl_core::{LambdaId, Span, Terms};
use mdsl_runtime::{Error, Need, Prim, Value, tag};
use rustc_hash::FxHashSet;

/// An error, or what it takes to word one.
pub enum Fault {
    Error(Error),
    /// `user`, such as "a call" or a primitive's name, needed the value of `symbol`.
    Unknown {
        user: String,
        symbol: Value,
    },
    /// The function that starts at `node` got the wrong number of arguments.
    Arity {
        node: NodeId,
        given: usize,
    },
}

impl From<Error> for Fault {
    fn from(error: Error) -> Fault {
        Fault::Error(error)
    }
}

impl Fault {
    #[cold]
    pub fn unknown(user: &str, symbol: &Value) -> Fault {
        Fault::Unknown { user: user.to_owned(), symbol: symbol.clone() }
    }
}

/// Refuses operands that are less known than `prim` needs.
#[inline(always)]
pub fn check_needs(prim: &Prim, operands: &[Value]) -> Result<(), Fault> {
    if operands.iter().all(|operand| operand.open() == 0) {
        return Ok(());
    }
    check_open_operands(prim, operands)
}

fn check_open_operands(prim: &Prim, operands: &[Value]) -> Result<(), Fault> {
    for (index, operand) in operands.iter().enumerate() {
        let symbol = match prim.need(index) {
            Need::Nothing => None,
            Need::Known => unknown_part(operand),
            Need::Closed => symbol_in_data(operand),
        };
        if let Some(symbol) = symbol {
            return Err(Fault::unknown(&format!("`{}`", prim.name), symbol));
        }
    }
    Ok(())
}

/// The symbol that `value` is, or that hides its length.
pub fn unknown_part(value: &Value) -> Option<&Value> {
    let is_symbol = |value: &&Value| value.tag() == tag::SYMBOL;
    match value.tag() {
        tag::SPREAD => value.items().iter().filter_map(as_unspliced).find(is_symbol),
        _ => Some(value).filter(is_symbol),
    }
}

/// A symbol that comparing or printing `value` would meet. Neither looks into functions.
pub fn symbol_in_data(value: &Value) -> Option<&Value> {
    if value.open() == 0 {
        return None;
    }
    let (mut pending, mut seen) = (vec![value], FxHashSet::default());
    while let Some(value) = pending.pop() {
        if value.tag() == tag::SYMBOL {
            return Some(value);
        }
        if value.open() != 0 && !value.is_function() && seen.insert(value.bits()) {
            pending.extend(contents(value).into_iter().rev());
        }
    }
    None
}

pub fn arity(terms: &Terms, signature: LambdaId, given: usize) -> Error {
    let (lambda, hidden) = (&terms[signature], usize::from(terms.hides_continuation(signature)));
    let packs = lambda.pack.is_some();
    let wanted = lambda.params.len().saturating_sub(usize::from(packs) + hidden);
    Error::arity(&lambda.name, wanted, packs, given.saturating_sub(hidden))
}

/// The error for a use of `symbol` while its lambda is being specialised.
pub fn too_early(terms: &Terms, user: &str, symbol: &Value) -> Error {
    let name = name_of(terms, symbol);
    let error = Error::new(format!("staging: {user} runs now, but {name} is not known yet"));
    with_binder(error, terms, symbol)
}

/// The error for a use of `symbol` outside its lambda.
pub fn escaped(terms: &Terms, symbol: &Value) -> Error {
    let name = name_of(terms, symbol);
    let error = Error::new(format!("staging: {name} is used outside the function that binds it"))
        .help("it got out through a cell or an outer continuation before it had a value");
    with_binder(error, terms, symbol)
}

/// The place of `span`, or `nil` if that is part of mdsl itself.
pub fn user_place(terms: &Terms, span: Span) -> Value {
    Some(terms.place(span)).filter(Value::is_user_place).unwrap_or_default()
}

fn name_of(terms: &Terms, symbol: &Value) -> String {
    match &*terms[binder(symbol)].name {
        "" => "a parameter".to_owned(),
        name => format!("`{name}`"),
    }
}

fn with_binder(error: Error, terms: &Terms, symbol: &Value) -> Error {
    let place = terms.place(terms[binder(symbol)].span);
    if !place.is_user_place() {
        return error;
    }
    error.label(&place, format!("{} is bound here", name_of(terms, symbol)))
}
