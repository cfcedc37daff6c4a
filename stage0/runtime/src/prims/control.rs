//! The primitives for control flow, for raising and catching errors, and for tagged values, with
//! which a library defines kinds of value of its own.

use super::Need::{Closed, Known, Nothing};
use super::{Control, Prim, Run};
use crate::{Error, Result, Value, catch, effect_log, limits, reading, suggestion, tag};

const fn control(name: &'static str, operands: usize, control: Control) -> Prim {
    Prim::running(name, operands, Run::Control(control)).impure()
}

pub(super) static PRIMS: &[Prim] = &[
    // `Value::HOLE` is the first primitive of all.
    Prim::new("$hole", 0, |_| Err(Error::new("`$hole` cannot be called"))),
    control("if", 3, Control::If).needs(&[Known, Nothing]),
    control("exit", 0, Control::Exit).arity(1),
    control("return", 1, Control::Return).needs(&[Nothing]),
    control("$lambda", 2, Control::Lambda),
    control("$fix", 2, Control::Fix),
    control("$at", 2, Control::At).effect_only().needs(&[Nothing, Known]),
    control("$import", 1, Control::Import).arity(2),
    control("$grammar", 1, Control::Grammar).needs(&[Closed]),
    control("$automaton", 1, Control::Automaton).needs(&[Closed]),
    control("$language", 1, Control::Language).effect_only(),
    control("$compile", 1, Control::Compile),
    control("$core", 4, Control::Core),
    control("$core_end", 2, Control::CoreEnd),
    control("$rest", 3, Control::Rest),
    Prim::new("$exit", 0, |args| Err(exit(args))).arity(1).impure(),
    Prim::new("error", 1, |args| Err(problem("error", args)?)).arity(4).impure().needs(&[Closed]),
    Prim::new("warning", 1, warning).arity(4).effect_only().needs(&[Closed]),
    Prim::new("$suggestion", 2, suggest),
    Prim::new("$limit", 1, limit).impure(),
    Prim::new("$catch", 1, set_handler).effect_only().needs(&[Nothing]),
    Prim::new("$uncatch", 0, drop_handler).effect_only(),
    Prim::new("here", 0, |_| Ok(reading::here().unwrap_or_default())).impure(),
    Prim::new("ahead", 0, |_| Ok(reading::ahead().unwrap_or_default())).impure(),
    Prim::new("$pause_reading", 0, pause_reading).effect_only(),
    Prim::new("$resume_reading", 0, resume_reading).effect_only(),
    Prim::new("$enough", 3, enough).effect_only(),
    Prim::new("$integer", 2, integer).effect_only(),
    Prim::new("$closed", 1, |args| Ok(Value::bool(args[0].open() == 0))).needs(&[Nothing]),
    Prim::new("kind", 1, kind),
    Prim::new("$known", 1, known).needs(&[Nothing]),
    Prim::new("tag", 2, tag_with).needs(&[Known, Nothing]),
    Prim::new("untag", 2, untag),
];

/// What `exit` raises, given its operands.
pub fn exit(args: &[Value]) -> Error {
    let status = args.first().map_or(Ok(0), |status| status.int_for("exit"));
    match effect_log::permit_exit().and(status) {
        Ok(status @ 0..=255) => Error::exit(status as i32),
        Ok(status) => Error::new(format!("an exit status is from 0 to 255, not {status}")),
        Err(error) => error,
    }
}

/// `$limit variable`: the limit's value, and the help for a refusal. Only whether something is
/// refused may depend on it, so this is not logged as an effect.
fn limit(args: &mut [Value]) -> Result<Value> {
    let variable = args[0].str_for("$limit")?;
    let limit = limits::ALL.iter().find(|limit| limit.variable == variable);
    let limit = limit.ok_or_else(|| Error::new(format!("there is no limit `{variable}`")))?;
    Ok(Value::tuple([Value::size(limit.get()), Value::str(&limit.help())]))
}

/// From `message [place [help [labels]]]`, where `labels` is a tuple of `[place, text]`.
/// A place that does not lie in a source or in the input being read is ignored.
fn problem(user: &str, args: &[Value]) -> Result<Error> {
    let given = |index: usize| args.get(index).filter(|value| !value.is_nil());
    let mut error = Error::new(args[0].to_string());
    if let Some(place) = given(1) {
        let not_a_place = || place.type_error(user, "a place: a name, a token's text or `here()`");
        let root = place.root().ok_or_else(not_a_place)?;
        if place.origin().is_some() || root.bits() != place.bits() {
            error = error.at(place);
        }
    }
    if let Some(help) = given(2) {
        error = error.help(help.to_string());
    }
    for label in given(3).map_or(Ok(&[][..]), |labels| labels.tuple_for(user))? {
        let [place, text] = label.tuple_for(user)? else {
            return Err(label.type_error(user, "labels of the form [place, text]"));
        };
        error = error.label(place, text.to_string());
    }
    Ok(error)
}

fn warning(args: &mut [Value]) -> Result<Value> {
    let warning = problem("warning", args)?.blame(&Value::NIL);
    crate::warn(&warning);
    Ok(Value::NIL)
}

fn suggest(args: &mut [Value]) -> Result<Value> {
    let known = args[1].tuple_for("$suggestion")?.iter().filter_map(Value::as_str);
    Ok(suggestion(args[0].str_for("$suggestion")?, known).map_or(Value::NIL, Value::str))
}

fn set_handler(args: &mut [Value]) -> Result<Value> {
    catch::push(args[0].take());
    Ok(Value::NIL)
}

fn drop_handler(_: &mut [Value]) -> Result<Value> {
    catch::truncate(catch::depth().saturating_sub(1));
    Ok(Value::NIL)
}

/// Hides the parsers that are at work, so that `here()` gives `nil`.
fn pause_reading(_: &mut [Value]) -> Result<Value> {
    reading::begin(Value::NIL, 0);
    Ok(Value::NIL)
}

fn resume_reading(_: &mut [Value]) -> Result<Value> {
    reading::end();
    Ok(Value::NIL)
}

/// `$enough arguments least function`: the arity check of a variadic function.
fn enough(args: &mut [Value]) -> Result<Value> {
    let (given, least) =
        (args[0].tuple_for("$enough")?.len(), args[1].int_for("$enough")? as usize);
    if given < least {
        let mut error = Error::arity(args[2].str_for("$enough")?, least, true, given);
        error.last_resort = args[2].clone();
        return Err(error);
    }
    Ok(Value::NIL)
}

/// `$integer value user`: fails as `user` would, unless `value` is an integer.
fn integer(args: &mut [Value]) -> Result<Value> {
    args[0].int_for(args[1].str_for("$integer")?).map(|_| Value::NIL)
}

fn kind(args: &mut [Value]) -> Result<Value> {
    Ok(args[0].kind_string())
}

fn known(args: &mut [Value]) -> Result<Value> {
    Ok(Value::bool(!matches!(args[0].tag(), tag::SYMBOL | tag::SPREAD)))
}

fn tag_with(args: &mut [Value]) -> Result<Value> {
    const BUILT_IN: [&str; 13] = [
        "nil", "boolean", "integer", "float", "stage", "symbol", "string", "name", "tuple", "map",
        "cell", "slot", "function",
    ];
    let kind = args[0].str_for("tag")?;
    if BUILT_IN.contains(&kind) {
        return Err(Error::new(format!("`{kind}` is a built-in kind, and cannot be a tag")));
    }
    Ok(Value::tagged(args[0].take().into_string(), args[1].take()))
}

fn untag(args: &mut [Value]) -> Result<Value> {
    let wanted = args[0].str_for("untag")?;
    match args[1].as_tagged() {
        Some((kind, payload)) if kind == wanted => Ok(payload.clone()),
        _ => Err(Error::new(format!(
            "expected a value tagged `{wanted}`, but got {}",
            args[1].described()
        ))),
    }
}
