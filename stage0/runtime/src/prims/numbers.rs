//! Operators, conversions, mathematics and bits.

use super::Need::Closed;
use super::decimal::read_short;
use super::{Function, Prim};
use crate::{Error, Result, Value, quote};
use std::cmp::Ordering;

/// Each operator, with the name by which core text passes it as a value.
pub const OPERATOR_NAMES: [(&str, &str); 11] = [
    ("+", "$add"),
    ("-", "$subtract"),
    ("*", "$multiply"),
    ("/", "$divide"),
    ("%", "$remainder"),
    ("==", "$equal"),
    ("!=", "$unequal"),
    ("<", "$less"),
    ("<=", "$at_most"),
    (">", "$greater"),
    (">=", "$at_least"),
];

const fn comparison(name: &'static str, run: Function) -> Prim {
    Prim::new(name, 2, run).needs(&[Closed])
}

pub(super) static PRIMS: &[Prim] = &[
    Prim::new("+", 2, add),
    Prim::new("-", 2, |args| arithmetic("-", args, i64::checked_sub, |a, b| a - b)),
    Prim::new("*", 2, |args| arithmetic("*", args, i64::checked_mul, |a, b| a * b)),
    Prim::new("/", 2, |args| arithmetic("/", args, i64::checked_div, |a, b| a / b)),
    Prim::new("%", 2, |args| arithmetic("%", args, remainder, |a, b| a % b)),
    comparison("==", |args| Ok(Value::bool(args[0] == args[1]))),
    comparison("!=", |args| Ok(Value::bool(args[0] != args[1]))),
    comparison("<", |args| ordered("<", args, Ordering::is_lt)),
    comparison("<=", |args| ordered("<=", args, Ordering::is_le)),
    comparison(">", |args| ordered(">", args, Ordering::is_gt)),
    comparison(">=", |args| ordered(">=", args, Ordering::is_ge)),
    Prim::new("$negate", 1, negate),
    Prim::new("$not", 1, not),
    Prim::new("int", 1, int).arity(2),
    Prim::new("float", 1, float),
    Prim::new("sqrt", 1, |args| real("sqrt", args, f64::sqrt)),
    Prim::new("floor", 1, |args| rounded("floor", &args[0], f64::floor)),
    Prim::new("$ceil", 1, |args| rounded("ceil", &args[0], f64::ceil)),
    Prim::new("$round", 1, |args| rounded("round", &args[0], f64::round)),
    Prim::new("$sin", 1, |args| real("sin", args, f64::sin)),
    Prim::new("$cos", 1, |args| real("cos", args, f64::cos)),
    Prim::new("$tan", 1, |args| real("tan", args, f64::tan)),
    Prim::new("$exp", 1, |args| real("exp", args, f64::exp)),
    Prim::new("$log", 1, |args| real("log", args, f64::ln)),
    Prim::new("$atan2", 2, |args| real_pair("atan2", args, f64::atan2)),
    Prim::new("$pow", 2, |args| real_pair("pow", args, f64::powf)),
    Prim::new("$bit_and", 2, |args| bitwise("bit_and", args, |a, b| a & b)),
    Prim::new("$bit_or", 2, |args| bitwise("bit_or", args, |a, b| a | b)),
    Prim::new("$bit_xor", 2, |args| bitwise("bit_xor", args, |a, b| a ^ b)),
    Prim::new("$shift_left", 2, |args| shift("shift_left", args, |a, b| a << b)),
    Prim::new("$shift_right", 2, |args| shift("shift_right", args, |a, b| a >> b)),
    Prim::new("$wrapping_add", 2, |args| bitwise("wrapping_add", args, i64::wrapping_add)),
    Prim::new("$wrapping_mul", 2, |args| bitwise("wrapping_mul", args, i64::wrapping_mul)),
    Prim::new("$number", 1, number),
];

fn remainder(left: i64, right: i64) -> Option<i64> {
    (right != 0).then(|| left.wrapping_rem(right))
}

fn overflow() -> Error {
    Error::new("integer overflow")
}

#[inline]
fn arithmetic(
    operator: &str,
    args: &[Value],
    on_ints: impl Fn(i64, i64) -> Option<i64>,
    on_floats: impl Fn(f64, f64) -> f64,
) -> Result<Value> {
    if let (Some(left), Some(right)) = (args[0].as_int(), args[1].as_int()) {
        let fault = || if right == 0 { Error::new("division by zero") } else { overflow() };
        return on_ints(left, right).map(Value::int).ok_or_else(fault);
    }
    if let (Some(left), Some(right)) = (args[0].as_number(), args[1].as_number()) {
        return Ok(Value::float(on_floats(left, right)));
    }
    let (left, right) = (args[0].described(), args[1].described());
    Err(Error::new(format!("`{operator}` cannot be applied to {left} and {right}")))
}

fn add(args: &mut [Value]) -> Result<Value> {
    if let [text, more] = args
        && let (Some(_), Some(more)) = (text.as_str(), more.as_str())
    {
        text.append_str(more)?;
        return Ok(text.take());
    }
    if args[0].as_tuple().is_some() && args[1].as_tuple().is_some() {
        return super::collections::concat(args);
    }
    arithmetic("+", args, i64::checked_add, |a, b| a + b)
}

#[inline]
fn ordered(operator: &str, args: &[Value], holds: impl Fn(Ordering) -> bool) -> Result<Value> {
    Ok(Value::bool(args[0].order(&args[1], operator)?.is_some_and(holds)))
}

fn negate(args: &mut [Value]) -> Result<Value> {
    match args[0].as_int() {
        Some(number) => number.checked_neg().map(Value::int).ok_or_else(overflow),
        None => Ok(Value::float(-args[0].number_for("-")?)),
    }
}

fn not(args: &mut [Value]) -> Result<Value> {
    let truth = args[0].as_bool().ok_or_else(|| Error::not_a_condition(&args[0]))?;
    Ok(Value::bool(!truth))
}

fn rounded(user: &str, value: &Value, round: fn(f64) -> f64) -> Result<Value> {
    if value.as_int().is_some() {
        return Ok(value.clone());
    }
    let whole = round(value.number_for(user)?);
    if (i64::MIN as f64..-(i64::MIN as f64)).contains(&whole) {
        return Ok(Value::int(whole as i64));
    }
    Err(Error::new(format!("{value} does not fit in an integer")))
}

/// Text that cannot be converted is the mistake itself, if it lies in a source or in the input
/// being read.
fn unreadable(text: &Value, message: String) -> Error {
    let error = Error::new(message);
    let root = |text: &Value| text.root().map(|root| root.bits());
    let is_input = crate::reading::here().is_some_and(|input| root(&input) == root(text));
    if is_input || text.origin().is_some() { error.at(text) } else { error }
}

#[inline(always)]
pub fn int(args: &mut [Value]) -> Result<Value> {
    let short = if let [text] = &*args { text.as_str().and_then(read_short) } else { None };
    match short {
        Some(number) if number.as_int().is_some() => Ok(number),
        _ => any_int(args),
    }
}

fn any_int(args: &[Value]) -> Result<Value> {
    use std::num::IntErrorKind::{NegOverflow, PosOverflow};
    let radix = args.get(1).map_or(Ok(10), |radix| radix.int_for("int"))?;
    if !(2..=36).contains(&radix) {
        return Err(Error::new(format!("a base is from 2 to 36, not {radix}")));
    }
    let Some(text) = args[0].as_str() else {
        args[0].as_number().ok_or_else(|| args[0].type_error("int", "a number or a string"))?;
        return rounded("int", &args[0], f64::trunc);
    };
    i64::from_str_radix(text.trim(), radix as u32).map(Value::int).map_err(|error| {
        let message = match error.kind() {
            PosOverflow | NegOverflow => format!("{} does not fit in an integer", text.trim()),
            _ => format!("{} is not an integer", quote(text)),
        };
        unreadable(&args[0], message)
    })
}

#[inline]
pub fn float(args: &mut [Value]) -> Result<Value> {
    let value = &args[0];
    let number = match value.as_str() {
        Some(text) => {
            let not_a_number = |_| unreadable(value, format!("{} is not a number", quote(text)));
            text.trim().parse().map_err(not_a_number)?
        }
        None => {
            value.as_number().ok_or_else(|| value.type_error("float", "a number or a string"))?
        }
    };
    Ok(Value::float(number))
}

/// `$number text`: a decimal as an integer if it is written as one and fits, else as a float; or
/// `nil` for any other text.
#[inline(always)]
pub fn number(args: &mut [Value]) -> Result<Value> {
    let text = args[0].str_for("number")?;
    match read_short(text) {
        Some(number) => Ok(number),
        None => Ok(any_number(text)),
    }
}

fn any_number(text: &str) -> Value {
    let is_decimal = || text.ends_with(|last: char| last.is_ascii_digit() || last == '.');
    let real = || text.parse().ok().filter(|_| is_decimal()).map(Value::float);
    text.parse().ok().map(Value::int).or_else(real).unwrap_or_default()
}

fn real(user: &str, args: &[Value], function: fn(f64) -> f64) -> Result<Value> {
    Ok(Value::float(function(args[0].number_for(user)?)))
}

fn real_pair(user: &str, args: &[Value], function: fn(f64, f64) -> f64) -> Result<Value> {
    Ok(Value::float(function(args[0].number_for(user)?, args[1].number_for(user)?)))
}

fn bitwise(user: &str, args: &[Value], function: fn(i64, i64) -> i64) -> Result<Value> {
    Ok(Value::int(function(args[0].int_for(user)?, args[1].int_for(user)?)))
}

fn shift(user: &str, args: &[Value], function: fn(i64, i64) -> i64) -> Result<Value> {
    match args[1].int_for(user)? {
        0..64 => bitwise(user, args, function),
        count => Err(Error::new(format!("a shift is by 0 to 63 bits, not {count}"))),
    }
}
