//! Tuples and maps, and what strings share with tuples.

use super::Need::{Closed, Known, Nothing};
use super::{MANY, Prim};
use crate::{Error, Result, Value, checked, tag};
use std::ops::Range;

pub(super) static PRIMS: &[Prim] = &[
    Prim::new("len", 1, len),
    Prim::new("get", 2, |args| get(&args[0], &args[1])).needs(&[Known, Closed]),
    Prim::new("slice", 2, slice).arity(3),
    Prim::new("concat", 1, concat).arity(MANY),
    Prim::new("push", 2, push).needs(&[Known, Nothing]),
    Prim::new("range", 2, range).arity(3),
    Prim::new("fill", 2, fill).needs(&[Known, Nothing]),
    Prim::new("map", 0, map).arity(MANY).needs(&[Nothing]),
    Prim::new("insert", 3, insert).needs(&[Known, Closed, Nothing]),
    Prim::new("lookup", 2, lookup).arity(3).needs(&[Known, Closed, Nothing]),
    Prim::new("has", 2, has).needs(&[Known, Closed]),
    Prim::new("remove", 2, remove).needs(&[Known, Closed]),
    Prim::new("keys", 1, |args| column("keys", &args[0], |key, _| key.clone())),
    Prim::new("values", 1, |args| column("values", &args[0], |_, value| value.clone())),
    Prim::new("$field", 2, |args| field(&args[0], &args[1])),
    Prim::new("$elements", 1, elements),
    Prim::new("$item", 2, |args| item(&args[0], &args[1])),
    Prim::new("$next", 2, |args| next(&args[0], &args[1])),
    Prim::new("$range_length", 3, |args| range_bounds(args).map(|(.., count)| Value::size(count))),
    Prim::new("$splice", 1, splice).arity(MANY),
    Prim::new("$from_entries", 1, from_entries),
    Prim::new("$is_tuple", 3, is_tuple),
    Prim::new("$has_field", 2, |args| Ok(Value::bool(args[0].map_get(&args[1]).is_some()))),
];

fn length(user: &str, value: &Value) -> Result<usize> {
    let len = value.as_tuple().map(<[Value]>::len).or_else(|| value.as_str().map(str::len));
    len.ok_or_else(|| value.type_error(user, "a tuple or a string"))
}

pub fn len(args: &mut [Value]) -> Result<Value> {
    if args[0].is_map() {
        return Ok(Value::size(args[0].map_len()));
    }
    let len = length("len", &args[0]);
    len.map(Value::size).map_err(|_| args[0].type_error("len", "a tuple, a map or a string"))
}

/// `index` as a position in something of length `len`.
#[inline]
pub fn position(index: &Value, len: usize) -> Result<usize> {
    match index.as_int() {
        Some(index) if (index as u64) < len as u64 => Ok(index as usize),
        Some(index) => {
            Err(Error::new(format!("index {index} is out of range: the length is {len}")))
        }
        None => Err(Error::new(format!(
            "an index must be an integer, but this is {}",
            index.described()
        ))),
    }
}

pub fn missing_key(map: &Value, key: &Value) -> Error {
    let keys = map.map_entries().into_iter().filter_map(|(key, _)| key.as_str());
    Error::new(format!("the map has no key {key:?}"))
        .suggest(key.as_str().unwrap_or_default(), keys)
}

fn cut(text: &Value, range: Range<usize>) -> Result<Value> {
    text.view(range.clone()).ok_or_else(|| {
        let whole = text.as_str().unwrap_or_default();
        let at = if whole.is_char_boundary(range.start) { range.end } else { range.start };
        Error::new(format!("byte {at} is inside a character"))
            .help("strings are indexed by byte; `chars` gives the characters")
    })
}

#[inline]
pub fn get(container: &Value, key: &Value) -> Result<Value> {
    match container.tag() {
        tag::TUPLE => Ok(container.items()[position(key, container.items().len())?].clone()),
        tag::MAP => container.map_get(key).cloned().ok_or_else(|| missing_key(container, key)),
        tag::STR | tag::NAME => {
            let at = position(key, length("get", container)?)?;
            cut(container, at..at + 1)
        }
        _ => Err(Error::new(format!("cannot index {}", container.described()))),
    }
}

/// `value.name`: a map's entry, or one of the `members` in a tagged value's payload.
pub fn field(value: &Value, name: &Value) -> Result<Value> {
    if value.is_map() {
        return get(value, name);
    }
    let members = value
        .as_tagged()
        .and_then(|(_, payload)| payload.field("members"))
        .filter(|it| it.is_map());
    members.and_then(|members| members.map_get(name)).cloned().ok_or_else(|| {
        let known = members.map(Value::map_entries).unwrap_or_default();
        let known: Vec<_> = known.into_iter().filter_map(|(key, _)| key.as_str()).collect();
        let error = Error::new(format!("{} has no member `{name}`", value.described()))
            .suggest(&name.to_string(), known.iter().copied());
        if value.as_tuple().is_some() || value.as_str().is_some() {
            error.help("values have no methods: a function takes them as arguments, as in `len(x)`")
        } else if error.help.is_empty() && !known.is_empty() {
            error.help(format!("it has `{}`", known.join("`, `")))
        } else {
            error
        }
    })
}

#[inline(always)]
pub fn slice(args: &mut [Value]) -> Result<Value> {
    if let [text, start, end] = args
        && let (Some(start), Some(end)) = (start.as_int(), end.as_int())
        && text.narrow(start as usize..end as usize)
    {
        return Ok(text.take().into_string());
    }
    any_slice(args)
}

/// What the operands of `slice` select from something of length `len`.
#[inline]
pub fn slice_range(args: &[Value], len: usize) -> Result<Range<usize>> {
    let start = args[1].int_for("slice")?;
    let end = args.get(2).map_or(Ok(len as i64), |end| end.int_for("slice"))?;
    if start < 0 || start > end || end > len as i64 {
        return Err(Error::new(format!("cannot slice from {start} to {end}: the length is {len}")));
    }
    Ok(start as usize..end as usize)
}

fn any_slice(args: &mut [Value]) -> Result<Value> {
    let range = slice_range(args, length("slice", &args[0])?)?;
    match args[0].as_tuple() {
        Some(_) if args[0].open() == 0 => {
            args[0].keep_items(range);
            Ok(args[0].take())
        }
        Some(items) => Ok(Value::tuple(items[range].iter().cloned())),
        None => cut(&args[0], range),
    }
}

pub(super) fn concat(args: &mut [Value]) -> Result<Value> {
    let Some((first, rest)) = args.split_first_mut() else { return Ok(Value::NIL) };
    let mut total = length("concat", first)?;
    if first.as_str().is_some() {
        for part in &*rest {
            total += part.str_for("concat")?.len();
        }
        crate::checked::string_len(total)?;
        rest.iter().try_for_each(|part| first.append_str(part.str_for("concat")?))?;
    } else {
        for part in &*rest {
            total += part.tuple_for("concat")?.len();
        }
        checked::tuple_len(total)?;
        rest.iter_mut().try_for_each(|part| first.append_tuple(part.take()))?;
    }
    Ok(first.take())
}

/// `concat`, for tuples that are written with `!`.
#[inline]
pub fn splice(args: &mut [Value]) -> Result<Value> {
    match args.iter().find(|part| part.as_tuple().is_none()) {
        Some(other) => Err(Error::not_spliceable(other)),
        None => concat(args),
    }
}

#[inline]
pub fn push(args: &mut [Value]) -> Result<Value> {
    checked::tuple_len(args[0].tuple_for("push")?.len() + 1)?;
    let mut tuple = args[0].take();
    tuple.push_item(args[1].take());
    Ok(tuple)
}

/// The start, the step and the length of a range.
pub fn range_bounds(args: &[Value]) -> Result<(i64, i128, usize)> {
    let (start, end) = (args[0].int_for("range")?, args[1].int_for("range")?);
    let step = i128::from(args.get(2).map_or(Ok(1), |step| step.int_for("range"))?);
    if step == 0 {
        return Err(Error::new("the step of `range` cannot be 0"));
    }
    let count = (i128::from(end) - i128::from(start) + step - step.signum()) / step;
    Ok((start, step, count.clamp(0, i64::MAX.into()) as usize))
}

fn range(args: &mut [Value]) -> Result<Value> {
    let (start, step, count) = range_bounds(args)?;
    checked::tuple_len(count)?;
    let item = |index: usize| Value::int((i128::from(start) + index as i128 * step) as i64);
    Ok(Value::tuple((0..count).map(item)))
}

pub fn fill_count(count: &Value) -> Result<usize> {
    let count = count.int_for("fill")?;
    let negative = |_| Error::new(format!("cannot fill a tuple with {count} items"));
    let count = usize::try_from(count).map_err(negative)?;
    checked::tuple_len(count).map(|()| count)
}

fn fill(args: &mut [Value]) -> Result<Value> {
    let count = fill_count(&args[0])?;
    Ok(Value::tuple(std::iter::repeat_n(args[1].take(), count)))
}

fn map(args: &mut [Value]) -> Result<Value> {
    let (pairs, []) = args.as_chunks_mut() else {
        return Err(Error::new("`map` takes keys and values in pairs"));
    };
    if pairs.iter().any(|[key, _]| key.open() != 0) {
        return Err(Error::new("staging: `map` runs now, but one of its keys is not known yet"));
    }
    Ok(Value::map(pairs.iter_mut().map(|[key, value]| (key.take(), value.take()))))
}

/// The map of a tuple of `[key, value]`, made at its final size.
#[inline]
pub fn from_entries(args: &mut [Value]) -> Result<Value> {
    let pairs = args[0].tuple_for("from_entries")?;
    for pair in pairs {
        match pair.as_tuple() {
            Some([key, _]) if key.open() == 0 => {}
            _ => return Err(Error::new("each item for `from_entries` must be `[key, value]`")),
        }
    }
    let entry = |pair: &Value| (pair.items()[0].clone(), pair.items()[1].clone());
    Ok(Value::map(pairs.iter().map(entry)))
}

fn check_map(user: &str, value: &Value) -> Result<()> {
    if value.is_map() { Ok(()) } else { Err(value.type_error(user, "a map")) }
}

fn insert(args: &mut [Value]) -> Result<Value> {
    check_map("insert", &args[0])?;
    let mut map = args[0].take();
    map.map_insert(args[1].take(), args[2].take());
    Ok(map)
}

/// `lookup map key [default]`
#[inline]
pub fn lookup(args: &mut [Value]) -> Result<Value> {
    check_map("lookup", &args[0])?;
    let found = args[0].map_get(&args[1]).or(args.get(2));
    found.cloned().ok_or_else(|| {
        let error = missing_key(&args[0], &args[1]);
        if args[1].tag() == tag::NAME { error.at(&args[1]) } else { error }
    })
}

fn has(args: &mut [Value]) -> Result<Value> {
    check_map("has", &args[0])?;
    Ok(Value::bool(args[0].map_get(&args[1]).is_some()))
}

fn remove(args: &mut [Value]) -> Result<Value> {
    check_map("remove", &args[0])?;
    let mut map = args[0].take();
    map.map_remove(&args[1]);
    Ok(map)
}

fn column(user: &str, map: &Value, pick: impl Fn(&Value, &Value) -> Value) -> Result<Value> {
    check_map(user, map)?;
    Ok(map.map_column(pick))
}

/// What `for` walks, from position 0 and while below its `len`, with [`item`] and [`next`].
fn elements(args: &mut [Value]) -> Result<Value> {
    match args[0].tag() {
        tag::TUPLE | tag::STR | tag::NAME => Ok(args[0].take()),
        tag::MAP => Ok(args[0].map_keys_with_holes()),
        _ => Err(args[0].type_error("for", "a tuple, a map or a string")),
    }
}

/// The bytes of the character of `text` that starts at `index`.
#[inline]
fn character_at(text: &str, index: &Value) -> Result<Range<usize>> {
    let at = position(index, text.len())?;
    Ok(at..text.ceil_char_boundary(at + 1))
}

/// `$item elements position`: a tuple's item, or a string's whole character.
#[inline]
pub fn item(elements: &Value, index: &Value) -> Result<Value> {
    match elements.as_str() {
        Some(text) => cut(elements, character_at(text, index)?),
        None => get(elements, index),
    }
}

/// `$next elements position`: the position of the next item that is no hole, or of the next
/// character; or else the length.
#[inline]
pub fn next(elements: &Value, index: &Value) -> Result<Value> {
    if let Some(text) = elements.as_str() {
        return Ok(Value::size(character_at(text, index)?.end));
    }
    let items = elements.tuple_for("for")?;
    Ok(Value::size(next_position(items, position(index, items.len())?)))
}

/// [`next`], for a position among `items`.
#[inline]
pub fn next_position(items: &[Value], position: usize) -> usize {
    let mut next = position + 1;
    while items.get(next).is_some_and(Value::is_hole) {
        next += 1;
    }
    next
}

/// `$is_tuple value length or_more`
fn is_tuple(args: &mut [Value]) -> Result<Value> {
    let (wanted, or_more) = (args[1].int_for("$is_tuple")?, args[2].as_bool() == Some(true));
    let len = args[0].as_tuple().map(|items| items.len() as i64);
    Ok(Value::bool(len.is_some_and(|len| len == wanted || (or_more && len > wanted))))
}
