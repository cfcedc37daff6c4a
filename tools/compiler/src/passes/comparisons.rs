//! Comparisons of small tuples and records of one shape become comparisons of their fields, so that
//! neither side need be an object. A comparison with `[]` becomes one of a length.

use super::{Context, clean};
use crate::constants::Constant;
use crate::ir::{Family, Function, Kind, Op, Operand, Prim, Tags, Type};

const MAX_FIELDS: usize = 4;

pub(super) fn expand(function: &mut Function, context: &mut Context) {
    let mut has_changed = false;
    for id in Vec::from_iter(function.blocks.keys()) {
        for op in std::mem::take(&mut function.blocks[id].ops) {
            let is_comparison =
                |it: &Prim| it.is_ordering() || matches!(it, Prim::Equal | Prim::Unequal);
            let expanded = op.prim().filter(is_comparison).and_then(|prim| {
                by_length(function, context, prim, &op)
                    .or_else(|| by_fields(function, context, prim, &op))
            });
            has_changed |= expanded.is_some();
            function.blocks[id].ops.extend(expanded.unwrap_or(vec![op]));
        }
    }
    if has_changed {
        clean(function, context);
    }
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
