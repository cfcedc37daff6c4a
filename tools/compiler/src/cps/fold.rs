//! Primitives whose operands are constants. One that would fail is left to fail at run time.

use super::Operand;
use super::simplify::Simplifier;
use crate::constants::{Const, Constant, Pool};
use crate::ir::Prim;
use mdsl_runtime::{PrimId, Run, Value};

/// Keys are not looked up in a constant map with more parts than this.
const MAX_SEARCH: usize = 512;

impl Simplifier<'_> {
    pub fn fold(&mut self, id: PrimId, args: &[Operand]) -> Option<Operand> {
        let constant = |arg: &Operand| if let Operand::Const(it) = *arg { Some(it) } else { None };
        let args: Vec<Const> = args.iter().map(constant).collect::<Option<_>>()?;
        let pool = &mut self.program.pool;
        let found = part(pool, id.into(), &args);
        found
            .or_else(|| computed(pool, id, &args).map(|value| pool.value(value)))
            .map(Operand::from)
    }
}

/// What a primitive takes out of a constant.
fn part(pool: &Pool, prim: Prim, args: &[Const]) -> Option<Const> {
    let key = || pool.plain(*args.get(1)?);
    match (prim, &pool[*args.first()?]) {
        (Prim::Force, Constant::Slot { content, .. }) => *content,
        (Prim::Get, Constant::Tuple(items)) => {
            items.get(usize::try_from(key()?.as_int()?).ok()?).copied()
        }
        (Prim::Get | Prim::Member | Prim::Lookup, Constant::Map(_)) => entry(pool, args[0], key()?),
        (Prim::Member, Constant::Tagged([_, payload])) => {
            entry(pool, entry(pool, *payload, &Value::str("members"))?, key()?)
        }
        (Prim::Kind, Constant::Tagged([kind, _])) => Some(*kind),
        (Prim::Untag, Constant::Plain(wanted) | Constant::Atom(_, wanted)) => match pool[args[1]] {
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
    let prim = Prim::from(id);
    if let (Prim::Len, Constant::Tuple(items)) = (prim, &pool[*args.first()?]) {
        return Some(Value::size(items.len()));
    }
    let cheap = matches!(
        prim,
        Prim::Not | Prim::Negate | Prim::Float | Prim::Sqrt | Prim::Len | Prim::Kind
    );
    let Run::Function(run) = id.get().run else { return None };
    let mut values: Vec<Value> =
        args.iter().map(|&arg| pool.plain(arg).cloned()).collect::<Option<_>>()?;
    // Joining strings could make a constant of any size.
    let joins = prim == Prim::Add && values[0].as_str().is_some();
    if joins || !(cheap || id.operator_name().is_some()) {
        return None;
    }
    run(&mut values).ok()
}
