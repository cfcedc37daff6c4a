//! Primitives whose operands are constants. One that would fail is left to fail at run time.

use super::simplify::Simplifier;
use crate::constants::{Const, Constant, Pool};
use crate::op::Operand;
use mdsl_runtime::{PrimId, Run, Value};

/// Keys are not looked up in a constant map with more parts than this.
const MAX_SEARCH: usize = 512;

impl Simplifier<'_> {
    pub fn fold(&mut self, id: PrimId, args: &[Operand]) -> Option<Operand> {
        let constant = |arg: &Operand| if let Operand::Const(it) = *arg { Some(it) } else { None };
        let args: Vec<Const> = args.iter().map(constant).collect::<Option<_>>()?;
        let pool = &mut self.program.pool;
        let found = part(pool, id.get().name, &args);
        found
            .or_else(|| computed(pool, id, &args).map(|value| pool.value(value)))
            .map(Operand::from)
    }
}

/// What a primitive takes out of a constant.
fn part(pool: &Pool, name: &str, args: &[Const]) -> Option<Const> {
    let key = || pool.plain(*args.get(1)?);
    match (name, &pool[*args.first()?]) {
        ("$force", Constant::Slot { content, .. }) => *content,
        ("get", Constant::Tuple(items)) => {
            items.get(usize::try_from(key()?.as_int()?).ok()?).copied()
        }
        ("get" | "$field" | "lookup", Constant::Map(_)) => entry(pool, args[0], key()?),
        ("$field", Constant::Tagged([_, payload])) => {
            entry(pool, entry(pool, *payload, &Value::str("members"))?, key()?)
        }
        ("kind", Constant::Tagged([kind, _])) => Some(*kind),
        ("untag", Constant::Plain(wanted)) => match pool[args[1]] {
            Constant::Tagged([kind, payload]) if pool.plain(kind)? == wanted => Some(payload),
            _ => None,
        },
        _ => None,
    }
}

fn entry(pool: &Pool, map: Const, key: &Value) -> Option<Const> {
    let Constant::Map(parts) = &pool[map] else { return None };
    let mut pairs = parts.chunks_exact(2).take(MAX_SEARCH);
    pairs.find(|pair| pool.plain(pair[0]) == Some(key)).map(|pair| pair[1])
}

/// What an operator or a cheap query gives.
fn computed(pool: &Pool, id: PrimId, args: &[Const]) -> Option<Value> {
    let name = id.get().name;
    if let ("len", Constant::Tuple(items)) = (name, &pool[*args.first()?]) {
        return Some(Value::size(items.len()));
    }
    let cheap = matches!(name, "$not" | "$negate" | "float" | "sqrt" | "len" | "kind");
    let Run::Function(run) = id.get().run else { return None };
    let mut values: Vec<Value> =
        args.iter().map(|&arg| pool.plain(arg).cloned()).collect::<Option<_>>()?;
    // Joining strings could make a constant of any size.
    let joins = name == "+" && values[0].as_str().is_some();
    if joins || !(cheap || id.operator_name().is_some()) {
        return None;
    }
    run(&mut values).ok()
}
