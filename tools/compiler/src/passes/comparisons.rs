//! Comparisons of small tuples and records of one shape become comparisons of their fields, so that
//! neither side need be an object. A comparison with `[]` becomes one of a length, and one of
//! characters becomes one of bytes.

use super::{Context, clean};
use crate::constants::Constant;
use crate::ir::{Family, Function, Kind, Op, Operand, Prim, Tags, Type, Value};
use rustc_hash::FxHashMap;

const MAX_FIELDS: usize = 4;

pub(super) fn expand(function: &mut Function, context: &mut Context) {
    let mut has_changed = false;
    let characters = function.ops().filter(|op| op.kind == Kind::Character);
    let bytes: Bytes = characters.map(|op| (op.results[0], op.args[0])).collect();
    for id in Vec::from_iter(function.blocks.keys()) {
        for op in std::mem::take(&mut function.blocks[id].ops) {
            let is_comparison =
                |it: &Prim| it.is_ordering() || matches!(it, Prim::Equal | Prim::Unequal);
            let expanded = op.prim().filter(is_comparison).and_then(|prim| {
                by_length(function, context, prim, &op)
                    .or_else(|| by_fields(function, context, prim, &op))
            });
            let expanded = expanded.or_else(|| by_bytes(function, context, &bytes, &op));
            has_changed |= expanded.is_some();
            function.blocks[id].ops.extend(expanded.unwrap_or(vec![op]));
        }
    }
    if has_changed {
        clean(function, context);
    }
}

/// For each character that was read from a string, its byte.
type Bytes = FxHashMap<Value, Operand>;

fn by_bytes(
    function: &mut Function,
    context: &mut Context,
    bytes: &Bytes,
    op: &Op,
) -> Option<Vec<Op>> {
    let (prim, &result) = (op.prim()?, op.results.first()?);
    let known = op.args.iter().position(|arg| bytes.contains_key(&arg.value))?;
    let byte = bytes[&op.args[known].value];
    if prim == Prim::CodePoint {
        return Some(vec![Op::copy(result, byte)]);
    } else if !prim.is_ordering() && !matches!(prim, Prim::Equal | Prim::Unequal) {
        return None;
    }
    let other = op.args[1 - known];
    let written = function.plain(other, context.pool).and_then(|it| it.as_str()).map(str::as_bytes);
    let other_byte = match written {
        Some(&[only]) => {
            Some(function.add_plain(mdsl_runtime::Value::int(only.into()), context.pool))
        }
        _ => bytes.get(&other.value).copied(),
    };
    if let Some(other) = other_byte {
        let args = if known == 0 { vec![byte, other] } else { vec![other, byte] };
        return Some(vec![Op::new(op.kind, args, result)]);
    } else if prim.is_ordering()
        || function.tags(other) == Tags::ATOM
        || !function.tags(other).is(Tags::TEXT)
    {
        return None;
    }
    let is_same = function.add_value(Type::plain(Tags::BOOL));
    let kind = if prim == Prim::Equal { Kind::Move } else { Kind::Prim(Prim::Not) };
    Some(vec![
        Op::new(Kind::IsCharacter, vec![other, byte], is_same),
        Op::new(kind, vec![is_same.into()], result),
    ])
}

fn by_length(
    function: &mut Function,
    context: &mut Context,
    prim: Prim,
    op: &Op,
) -> Option<Vec<Op>> {
    let (Constant::Tuple(parts) | Constant::Packed { parts, is_map: false, .. }) =
        &context.pool[function.constant(op.args[1])?]
    else {
        return None;
    };
    let of = function.type_of(op.args[0]);
    if !parts.is_empty() || of.tags != Tags::TUPLE {
        return None;
    }
    let (length, zero) =
        (function.add_value(Type::plain(Tags::NATURAL)), mdsl_runtime::Value::int(0));
    Some(vec![
        Op::new(Kind::Length(of.class(Family::Tuple)), vec![op.args[0]], length),
        Op::new(
            Kind::Prim(prim),
            vec![length.into(), function.add_plain(zero, context.pool)],
            op.results[0],
        ),
    ])
}

/// The first pair of fields that differ decides, or else the last. Floats are left out of equality,
/// since an object equals itself even if it holds not-a-number.
fn by_fields(function: &mut Function, context: &Context, prim: Prim, op: &Op) -> Option<Vec<Op>> {
    let [left, right] =
        [0, 1].map(|side| context.classes.single_shape(function.type_of(op.args[side])));
    let ((left, shape), (right, other)) = left.zip(right)?;
    let kinds: &[Tags] =
        if prim.is_ordering() { &[Tags::NUMBER] } else { &[Tags::INT, Tags::BOOL, Tags::ATOM] };
    let is_simple = |&key| {
        let [own, other] = [left, right].map(|class| &context.classes[class]);
        let tags = own.part(key).tags | other.part(key).tags;
        own.place(key).and(other.place(key)).is_some() && kinds.iter().any(|&kind| tags.is(kind))
    };
    let are_ordered = !prim.is_ordering() || function.tags(op.args[0]) == Tags::TUPLE;
    if shape != other
        || !(1..=MAX_FIELDS).contains(&shape.len())
        || !are_ordered
        || !shape.iter().all(is_simple)
    {
        return None;
    }
    let (mut ops, mut later) = (Vec::new(), None);
    let mut compute = |kind, args: &[Operand], of| {
        ops.push(Op::new(kind, args.to_vec(), function.add_value(of)));
        Operand::from(ops[ops.len() - 1].results[0])
    };
    let truth = Type::plain(Tags::BOOL);
    for &key in shape.iter().rev() {
        let field = |(class, whole)| {
            compute(Kind::Field(class, key), &[whole], context.classes[class].part(key))
        };
        let fields = [(left, op.args[0]), (right, op.args[1])].map(field);
        let own = compute(Kind::Prim(prim), &fields, truth);
        later = Some(later.map_or(own, |later| {
            let are_equal = compute(Kind::Prim(Prim::Equal), &fields, truth);
            compute(Kind::Choose, &[are_equal, later, own], truth)
        }));
    }
    ops.push(Op::copy(op.results[0], later?));
    Some(ops)
}
