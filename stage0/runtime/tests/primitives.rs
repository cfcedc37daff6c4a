//! Primitives on operands at the edges of their kinds.

#![forbid(unsafe_code)]

use mdsl_runtime::{PrimId, Run, Value, heap};

fn samples() -> Vec<Value> {
    let numbers = [0, -1, 2, i64::MAX, i64::MIN].map(Value::int);
    let floats = [0.5, f64::INFINITY, f64::NAN].map(Value::float);
    let texts = ["", "é,\\", &"long ".repeat(20)].map(Value::str);
    let pair = Value::tuple([Value::str("a"), Value::int(1)]);
    let others = [
        Value::NIL,
        Value::bool(true),
        Value::str("x").into_name(),
        Value::tuple([]),
        Value::tuple([pair.clone()]),
        Value::record([("a", pair.clone())]),
        Value::tagged(Value::str("x"), pair),
        Value::cell(Value::NIL),
    ];
    numbers.into_iter().chain(floats).chain(texts).chain(others).collect()
}

fn shown(name: &str, operands: &mut [Value]) -> String {
    let Run::Function(run) = PrimId::named(name).unwrap().get().run else { panic!("{name}") };
    run(operands).map_or_else(|error| error.message.clone(), |value| value.to_string())
}

#[test]
fn no_pure_primitive_panics() {
    let samples = samples();
    for prim in PrimId::all().map(PrimId::get).filter(|prim| prim.pure) {
        for count in prim.least..=prim.most.min(3) {
            for number in 0..samples.len().pow(count as u32) {
                let pick = |at| &samples[number / samples.len().pow(at) % samples.len()];
                let mut operands: Vec<_> = (0..count as u32).map(pick).cloned().collect();
                shown(prim.name, &mut operands);
            }
        }
    }
}

#[test]
fn a_search_starts_at_the_end_at_the_latest() {
    for name in ["$find", "$find_any"] {
        let from =
            |start| shown(name, &mut [Value::str("abc"), Value::str("c"), Value::int(start)]);
        assert_eq!([2, 3, 4].map(from), ["2", "nil", "index 4 is out of range: the length is 3"]);
    }
}

#[test]
fn fixed_keeps_large_integers_and_spells_as_print_does() {
    let fixed = |number, digits| shown("$fixed", &mut [number, Value::int(digits)]);
    assert_eq!(fixed(Value::int(i64::MAX), 0), "9223372036854775807");
    assert_eq!(fixed(Value::int(-9007199254740993), 2), "-9007199254740993.00");
    assert_eq!(fixed(Value::float(2.125), 1), "2.1");
    assert_eq!(fixed(Value::float(f64::NAN), 2), "nan");
}

#[test]
fn a_hole_is_the_primitive_of_that_name() {
    assert_eq!(Value::HOLE.as_prim(), PrimId::named("$hole"));
}

#[test]
fn split_agrees_with_rust_at_every_length() {
    let mut random = fastrand::Rng::with_seed(1);
    for len in 0..300 {
        let text: String = (0..len).map(|_| ['a', 'b', ',', 'é'][random.usize(..4)]).collect();
        for separator in [",", "é", "aa"] {
            let pieces: Vec<_> = text.split(separator).collect();
            let given = shown("$split", &mut [&text, separator].map(Value::str));
            assert_eq!(given, format!("{pieces:?}"));
        }
    }
}

#[test]
fn str_joins_strings_and_integers_of_any_length() {
    for first in [String::new(), "long ".repeat(20)] {
        for integer in [0, 9, 10, -1, -10, i64::MAX, i64::MIN] {
            let mut parts = [Value::str(&first), Value::int(integer), Value::str("é").into_name()];
            assert_eq!(shown("str", &mut parts), format!("{first}{integer}é"));
        }
    }
}

#[test]
fn kind_allocates_nothing() {
    let Run::Function(kind) = PrimId::named("kind").unwrap().get().run else { panic!("kind") };
    for sample in samples() {
        let before = heap::allocations();
        let mut given = kind(&mut [sample.clone()]).unwrap();
        assert_eq!((given.as_str(), heap::allocations()), (Some(sample.kind()), before));
        given.append_str("s").unwrap();
        assert_eq!(shown("kind", &mut [sample.clone()]), sample.kind());
    }
}
