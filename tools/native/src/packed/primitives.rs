//! The primitives, for a packed first operand.
//!
//! Most need nothing: they only store, compare or show the operand, or refuse it by its kind. Those
//! that look inside a tuple or a map have an [`Override`] here. An override leaves what is rare,
//! such as wording an error, to the ordinary primitive.

use super::{array, index_of, keys, len, part, parts, tuple_len, unpacked};
use mdsl_runtime::prims::Function;
use mdsl_runtime::prims::collections::{position, slice_range};
use mdsl_runtime::{Error, PrimId, Result, Value, checked, tag};
use std::sync::LazyLock;

/// Takes the operands, and the ordinary primitive.
pub(crate) type Override = fn(&mut [Value], Function) -> Result<Value>;

static OVERRIDES: &[(&str, Override)] = &[
    ("len", count),
    ("get", get),
    ("$item", get),
    ("$field", field),
    ("lookup", lookup),
    ("has", has),
    ("$has_field", has),
    ("keys", |args, ordinary| {
        on_record(args, ordinary, |record| Value::tuple(keys(record).cloned()))
    }),
    ("values", |args, ordinary| on_record(args, ordinary, |record| Value::tuple(parts(record)))),
    ("$is_tuple", is_tuple),
    ("$elements", elements),
    ("$next", next),
    ("push", push),
    ("slice", slice),
    ("concat", concat),
    ("+", add),
    ("$splice", splice),
];

/// The overrides, by [`PrimId`].
static BY_ID: LazyLock<Vec<Option<Override>>> = LazyLock::new(|| {
    let mut table = Vec::new();
    for id in PrimId::all() {
        if let Some(&(_, function)) = OVERRIDES.iter().find(|(name, _)| *name == id.get().name) {
            table.resize(usize::from(id.0), None);
            table.push(Some(function));
        }
    }
    table
});

/// Runs primitive `id`, whose function is `ordinary`, on operands in any form.
#[inline(always)]
pub(crate) fn apply(id: PrimId, ordinary: Function, args: &mut [Value]) -> Result<Value> {
    const LOOKED_INTO: u32 =
        1 << tag::ARRAY | 1 << tag::STRUCT | 1 << tag::RECORD | 1 << tag::TAGGED;
    match args.first() {
        Some(first) if LOOKED_INTO >> (first.tag() % u32::BITS) & 1 != 0 => {
            overridden(id, ordinary, args)
        }
        _ => ordinary(args),
    }
}

#[inline(never)]
fn overridden(id: PrimId, ordinary: Function, args: &mut [Value]) -> Result<Value> {
    match BY_ID.get(usize::from(id.0)) {
        Some(Some(function)) if args[0].is_packed() => function(args, ordinary),
        Some(Some(_)) if id.get().name == "$field" => member(args, ordinary),
        _ => ordinary(args),
    }
}

/// Runs the ordinary primitive on the ordinary form of the first operand.
#[cold]
fn as_ordinary(args: &mut [Value], ordinary: Function) -> Result<Value> {
    args[0] = unpacked(&args[0]);
    ordinary(args)
}

fn count(args: &mut [Value], _: Function) -> Result<Value> {
    Ok(Value::size(len(&args[0])))
}

fn get(args: &mut [Value], ordinary: Function) -> Result<Value> {
    if args[0].tag() != tag::RECORD {
        return Ok(part(&args[0], position(&args[1], len(&args[0]))?));
    }
    match index_of(&args[0], &args[1]) {
        Some(index) => Ok(part(&args[0], index)),
        None => as_ordinary(args, ordinary),
    }
}

fn field(args: &mut [Value], ordinary: Function) -> Result<Value> {
    if args[0].tag() == tag::RECORD {
        return get(args, ordinary);
    }
    args[0] = Value::tuple([]);
    ordinary(args)
}

/// `$field` of a tagged value, whose payload and whose `members` may each be a record.
fn member(args: &mut [Value], ordinary: Function) -> Result<Value> {
    fn entry(map: &Value, key: &Value) -> Option<Value> {
        match map.tag() {
            tag::RECORD => index_of(map, key).map(|index| part(map, index)),
            _ => map.map_get(key).cloned(),
        }
    }
    let ([kind, payload], key) = (args[0].items(), Value::str("members")) else {
        return ordinary(args);
    };
    let members =
        entry(payload, &key).filter(|members| matches!(members.tag(), tag::MAP | tag::RECORD));
    let Some(members) = members else { return ordinary(args) };
    if let Some(found) = entry(&members, &args[1]) {
        return Ok(found);
    }
    args[0] = Value::tagged(kind.clone(), Value::map([(key, unpacked(&members))]));
    ordinary(args)
}

pub(crate) fn lookup(args: &mut [Value], ordinary: Function) -> Result<Value> {
    if args[0].tag() != tag::RECORD {
        return ordinary(args);
    }
    let found = index_of(&args[0], &args[1]).map(|index| part(&args[0], index));
    found
        .or_else(|| args.get_mut(2).map(Value::take))
        .map_or_else(|| as_ordinary(args, ordinary), Ok)
}

fn has(args: &mut [Value], ordinary: Function) -> Result<Value> {
    match args[0].tag() {
        tag::RECORD => Ok(Value::bool(index_of(&args[0], &args[1]).is_some())),
        _ => ordinary(args),
    }
}

fn on_record(
    args: &mut [Value],
    ordinary: Function,
    compute: fn(&Value) -> Value,
) -> Result<Value> {
    if args[0].tag() == tag::RECORD { Ok(compute(&args[0])) } else { ordinary(args) }
}

fn is_tuple(args: &mut [Value], ordinary: Function) -> Result<Value> {
    let (Some(len), Some(wanted)) = (tuple_len(&args[0]), args[1].as_int()) else {
        return ordinary(args);
    };
    let or_more = args[2].as_bool() == Some(true);
    Ok(Value::bool(len as i64 == wanted || (or_more && len as i64 > wanted)))
}

fn elements(args: &mut [Value], _: Function) -> Result<Value> {
    Ok(if args[0].tag() == tag::RECORD {
        Value::tuple(keys(&args[0]).cloned())
    } else {
        args[0].take()
    })
}

fn next(args: &mut [Value], ordinary: Function) -> Result<Value> {
    let Some(len) = tuple_len(&args[0]) else { return ordinary(args) };
    Ok(Value::size(position(&args[1], len)? + 1))
}

#[inline]
pub(crate) fn push(args: &mut [Value], ordinary: Function) -> Result<Value> {
    if args[0].tag() != tag::ARRAY {
        return as_ordinary(args, ordinary);
    }
    checked::tuple_len(len(&args[0]) + 1)?;
    let mut array = args[0].take();
    // SAFETY: the compiler's promise: an array meets only items that fit it.
    unsafe { array::push(&mut array, args[1].take()) };
    Ok(array)
}

#[inline]
pub(crate) fn slice(args: &mut [Value], ordinary: Function) -> Result<Value> {
    if args[0].tag() != tag::ARRAY {
        return as_ordinary(args, ordinary);
    }
    let range = slice_range(args, len(&args[0]))?;
    let mut array = args[0].take();
    array::keep(&mut array, range);
    Ok(array)
}

/// Joins tuples, of which the first is packed. `refuse` gives the error for any other value.
#[inline]
fn join(args: &mut [Value], refuse: impl Fn(&Value) -> Error) -> Result<Value> {
    let mut total = 0;
    for tuple in &*args {
        total += tuple_len(tuple).ok_or_else(|| refuse(tuple))?;
    }
    checked::tuple_len(total)?;
    if args.iter().any(|tuple| tuple.tag() != tag::ARRAY) {
        return Ok(Value::tuple(args.iter().flat_map(|tuple| unpacked(tuple).items().to_vec())));
    }
    let mut joined = args[0].take();
    args[1..].iter_mut().for_each(|more| array::append(&mut joined, more.take()));
    Ok(joined)
}

fn concat(args: &mut [Value], ordinary: Function) -> Result<Value> {
    match args[0].tag() {
        tag::RECORD => ordinary(args),
        _ => join(args, |other| other.type_error("concat", "a tuple")),
    }
}

fn add(args: &mut [Value], ordinary: Function) -> Result<Value> {
    if args.iter().all(|operand| tuple_len(operand).is_some()) {
        concat(args, ordinary)
    } else {
        ordinary(args)
    }
}

pub(crate) fn splice(args: &mut [Value], _: Function) -> Result<Value> {
    join(args, Error::not_spliceable)
}
