//! What each primitive does to types. The tests hold these rules against the runtime.

use crate::op::{Kind, Op};
use crate::types::Type;
use mdsl_native::Intrinsic;

fn arithmetic(left: Type, right: Type) -> Type {
    let numbers = left.meets(Type::NUMBER) && right.meets(Type::NUMBER);
    Type::INT.when((left & right).meets(Type::INT))
        | Type::FLOAT.when(numbers && (left | right).meets(Type::FLOAT))
}

/// What joining or cutting a sequence gives.
fn sequence(of: Type) -> Type {
    (of & Type::TUPLE) | Type::TEXT.when(of.meets(Type::TEXT))
}

/// What a primitive gives for operands of these types, if it succeeds.
pub(super) fn of_prim(name: &str, args: &[Type]) -> Type {
    match name {
        "+" => arithmetic(args[0], args[1]) | (sequence(args[0]) & sequence(args[1])),
        "-" | "*" | "/" | "%" => arithmetic(args[0], args[1]),
        "$negate" => args[0] & Type::NUMBER,
        "==" | "!=" | "<" | "<=" | ">" | ">=" | "$not" | "has" | "$has_field" | "$is_tuple" => {
            Type::BOOL
        }
        "int" | "floor" | "$ceil" | "$round" | "len" | "$byte" | "$code_point" => Type::INT,
        "$bit_and" | "$bit_or" | "$bit_xor" | "$shift_left" | "$shift_right" => Type::INT,
        "$wrapping_add" | "$wrapping_mul" | "$range_length" | "$next" => Type::INT,
        "float" | "sqrt" | "$sin" | "$cos" | "$tan" | "$exp" | "$log" | "$atan2" | "$pow" => {
            Type::FLOAT
        }
        "push" | "range" | "fill" | "keys" | "values" | "chars" => Type::TUPLE,
        "$elements" => Type::TUPLE | (args[0] & Type::TEXT),
        "map" | "insert" | "remove" => Type::MAP,
        "concat" | "slice" => sequence(args[0]),
        "str" => Type::STR,
        "$scan_take" | "$scan_choose" | "$scan_start" | "$scan_loosen" => Type::INT,
        "$scan_enter" | "$scan_resume" | "$scan_close" => Type::INT,
        "$scan_either" => Type::BOOL,
        "$scan_open" => Type::TUPLE,
        "$scan_text" => Type::STR,
        "$number" => Type::NUMBER | Type::NIL,
        "cell" => Type::CELL,
        "error" | "$exit" => Type::NONE,
        _ => Type::ANY,
    }
}

/// What an intrinsic gives for operands of these types, if it succeeds.
pub(super) fn of_intrinsic(intrinsic: Intrinsic, args: &[Type]) -> Type {
    match intrinsic {
        Intrinsic::Splice => Type::TUPLE,
        Intrinsic::Put | Intrinsic::Update => args[0] & (Type::TUPLE | Type::MAP),
        Intrinsic::PutCell | Intrinsic::UpdateCell | Intrinsic::Wait => Type::NIL,
        Intrinsic::Both | Intrinsic::Either => Type::STAGE,
        Intrinsic::Outer => Type::NATIVE,
        Intrinsic::NotACondition => Type::NONE,
        _ => Type::ANY,
    }
}

/// What operand `index` is known to be once an operation on these types has succeeded.
pub fn narrowed(op: &Op, args: &[Type], index: usize) -> Type {
    let needed = match (op.prim_name(), index) {
        ("-" | "*" | "/" | "%" | "$negate" | "sqrt" | "floor", _) => Type::NUMBER,
        ("+" | "<" | "<=" | ">" | ">=", _) if args[1 - index].is_within(Type::NUMBER) => {
            Type::NUMBER
        }
        ("$bit_and" | "$bit_or" | "$bit_xor" | "$shift_left" | "$shift_right", _) => Type::INT,
        ("range" | "$range_length", _)
        | ("fill" | "$integer", 0)
        | ("$byte", 1)
        | ("slice", 1 | 2) => Type::INT,
        ("get", 1) if !args[0].meets(Type::MAP) => Type::INT,
        ("$not", _) => Type::BOOL,
        ("push", 0) => Type::TUPLE,
        ("$byte", 0) => Type::TEXT,
        ("load" | "store", 0) => Type::CELL,
        ("", 0) if op.kind == Kind::Intrinsic(Intrinsic::PutCell) => Type::CELL,
        _ => Type::ANY,
    };
    args[index] & needed
}

#[cfg(test)]
mod tests {
    use super::*;
    use mdsl_runtime::{PrimId, Run, Value};

    /// Every list of `count` sample values.
    fn operand_lists(count: usize) -> Vec<Vec<Value>> {
        let (text, pair) = (Value::str("12"), Value::tuple([Value::int(1), Value::NIL]));
        let samples = [
            Value::NIL,
            Value::bool(true),
            Value::int(0),
            Value::int(2),
            Value::float(1.5),
            Value::map([(Value::int(0), pair.clone()), (text.clone(), Value::NIL)]),
            Value::cell(Value::NIL),
            text.clone().into_name(),
            text,
            pair,
        ];
        (0..count).fold(vec![Vec::new()], |lists, _| {
            let longer =
                |list: &Vec<Value>| samples.clone().map(|last| [list.clone(), vec![last]].concat());
            lists.iter().flat_map(longer).collect()
        })
    }

    #[test]
    fn the_rules_cover_what_the_primitives_do() {
        let mut successes = 0;
        let is_harmless = |id: &PrimId| id.get().pure || matches!(id.get().name, "cell" | "load");
        for id in PrimId::all().filter(is_harmless) {
            let (prim, op) = (id.get(), Op::new(Kind::Prim(id), Vec::new(), None));
            let Run::Function(run) = prim.run else { continue };
            for mut args in (prim.least..=prim.most.min(3)).flat_map(operand_lists) {
                let types: Vec<Type> = args.iter().map(|arg| Type::of(arg.tag())).collect();
                let call = format!("{} {args:?}", prim.name);
                let Ok(result) = run(&mut args) else { continue };
                assert!(of_prim(prim.name, &types).meets(Type::of(result.tag())), "{call}");
                assert!(
                    (0..types.len()).all(|at| narrowed(&op, &types, at) == types[at]),
                    "{call}"
                );
                successes += 1;
            }
        }
        assert!(successes > 1000);
    }
}
