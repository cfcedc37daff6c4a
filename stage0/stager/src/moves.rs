//! Runs the loads that move a value out of its cell, so that it can be changed in place.
//!
//! The compiler has proved that the cell's next use overwrites the value, provided that no call of
//! the function that owns the cell returns twice. That needs a second reference to a continuation.
//! So a continuation that is entered while something else holds it *deoptimises* its owner, whose
//! loads copy from then on.

use crate::bytecode::{Code, NodeId};
use mdsl_runtime::{Value, tag};

/// Notes that the closure whose function starts at `id` is about to be entered.
#[inline(always)]
pub fn note_entry(code: &Code, id: NodeId, closure: &Value) {
    if code.node(id).is_continuation && !closure.is_unique() {
        code.owner(id).is_reentrant.set(true);
    }
}

/// Lets go of the part of a cell's content at `path`, if only the cell leads to it.
pub fn clear(cell: &Value, path: &[Value]) {
    let mut content = cell.replace_content(Value::NIL);
    if let Some(part) = path.iter().try_fold(&mut content, own_part) {
        *part = Value::NIL;
    }
    cell.replace_content(content);
}

fn own_part<'a>(whole: &'a mut Value, key: &Value) -> Option<&'a mut Value> {
    match whole.tag() {
        tag::TUPLE if whole.is_unique() => {
            whole.items_mut().get_mut(usize::try_from(key.as_int()?).ok()?)
        }
        tag::MAP if whole.is_unique() => whole.map_get_mut(key),
        _ => None,
    }
}
