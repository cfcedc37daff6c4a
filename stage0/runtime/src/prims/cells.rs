//! Cells, write-once slots, and updates in place of what a cell holds.

use super::Need::{Closed, Known, Nothing};
use super::collections::{missing_key, position};
use super::{MANY, Prim, Run};
use crate::{Error, Result, Value, tag};

pub(super) static PRIMS: &[Prim] = &[
    Prim::new("cell", 1, |args| Ok(Value::cell(args[0].take()))).impure().needs(&[Nothing]),
    Prim::new("load", 1, |args| Ok(cell_for("load", &args[0])?.content())).impure(),
    Prim::new("store", 2, store).effect_only().needs(&[Known, Nothing]),
    Prim::new("$put", 3, put).effect_only().needs(&[Known, Closed, Nothing]),
    Prim::new("$update", 4, update)
        .arity(MANY)
        .effect_only()
        .needs(&[Known, Closed, Known, Known, Nothing]),
    Prim::new("$slot", 1, |args| Ok(Value::slot(args[0].take()))).impure(),
    Prim::new("$define", 2, define).effect_only().needs(&[Known, Nothing]),
    Prim::new("$force", 1, force).impure(),
];

fn cell_for<'a>(user: &str, value: &'a Value) -> Result<&'a Value> {
    if value.tag() == tag::CELL { Ok(value) } else { Err(value.type_error(user, "a cell")) }
}

fn store(args: &mut [Value]) -> Result<Value> {
    cell_for("store", &args[0])?;
    let content = args[1].take();
    args[0].replace_content(content);
    Ok(Value::NIL)
}

/// The part of `whole` at `path`, ready to take a value whose [symbol mark](Value::open) is `open`.
pub fn part_mut<'a>(mut whole: &'a mut Value, path: &[Value], open: u32) -> Result<&'a mut Value> {
    for key in path {
        whole = match whole.tag() {
            tag::TUPLE => {
                let index = position(key, whole.items().len())?;
                whole.reserve(0);
                whole.mark_open(open);
                &mut whole.items_mut()[index]
            }
            tag::MAP => {
                if whole.map_get_mut(key).is_none() {
                    return Err(missing_key(whole, key));
                }
                whole.mark_open(open);
                whole
                    .map_get_mut(key)
                    .ok_or_else(|| Error::new("the key is not equal to itself"))?
            }
            _ => {
                return Err(Error::new(format!(
                    "cannot assign to a part of {}",
                    whole.described()
                )));
            }
        };
    }
    Ok(whole)
}

/// Sets the part of `whole` at `path`. The last key may be new to its map.
pub fn put_in(whole: &mut Value, path: &[Value], value: Value) -> Result<()> {
    let Some((last, before)) = path.split_last() else {
        *whole = value;
        return Ok(());
    };
    let parent = part_mut(whole, before, value.open())?;
    if parent.is_map() {
        parent.map_insert(last.clone(), value);
    } else {
        let open = value.open();
        *part_mut(parent, std::slice::from_ref(last), open)? = value;
    }
    Ok(())
}

/// Sets the part of `whole` at `path` to what primitive `function` gives for `operands`. If that
/// part is the first operand, the primitive gets the only reference, and can work in place.
/// On an error, `whole` is as it was.
pub fn update_in(
    whole: &mut Value,
    path: &[Value],
    function: &Value,
    operands: &mut [Value],
) -> Result<()> {
    let prim = function.as_prim().map(|id| id.get());
    let Some((prim, Run::Function(run))) = prim.map(|prim| (prim, prim.run)) else {
        return Err(function.type_error("$update", "a primitive"));
    };
    prim.check_arity(operands.len())?;
    let open = operands.iter().map(Value::open).max().unwrap_or(0);
    match part_mut(whole, path, open) {
        Ok(part) if operands.first().is_some_and(|first| first.identity() == part.identity()) => {
            *part = Value::NIL;
            let outcome = run(operands).map(|result| operands[0] = result);
            *part = operands[0].take();
            outcome
        }
        _ => put_in(whole, path, run(operands)?),
    }
}

/// Runs `change` on a cell's content, which is out of the cell meanwhile.
fn change_content(cell: &Value, change: impl FnOnce(&mut Value) -> Result<()>) -> Result<Value> {
    let mut content = cell_for("store", cell)?.replace_content(Value::NIL);
    let outcome = change(&mut content);
    cell.replace_content(content);
    outcome.map(|()| Value::NIL)
}

/// `$put cell path value`
fn put(args: &mut [Value]) -> Result<Value> {
    let value = args[2].take();
    change_content(&args[0], |content| put_in(content, args[1].tuple_for("$put")?, value))
}

/// `$update cell path primitive operands…`
fn update(args: &mut [Value]) -> Result<Value> {
    let (fixed, operands) = args.split_at_mut(3);
    let path = fixed[1].tuple_for("$update")?;
    change_content(&fixed[0], |content| update_in(content, path, &fixed[2], operands))
}

fn define(args: &mut [Value]) -> Result<Value> {
    if args[0].tag() != tag::SLOT || args[0].slot_content().is_some() {
        return Err(args[0].type_error("$define", "an empty slot"));
    }
    let content = args[1].take();
    args[0].replace_content(content);
    Ok(Value::NIL)
}

fn force(args: &mut [Value]) -> Result<Value> {
    let slot = &args[0];
    slot.slot_content().ok_or_else(|| match slot.tag() {
        tag::SLOT => {
            Error::new(format!("`{}` is used before its definition has run", slot.items()[2]))
        }
        _ => slot.type_error("$force", "a slot"),
    })
}
