//! Packed values, atoms and the helpers for them, used as machine code uses them. The oracle is the
//! same operation on the ordinary form.

mod machine;
mod shapes;

use machine::{Routine, Unit, address, array_of, prim, struct_of};
use mdsl_native::Intrinsic;
use mdsl_native::abi::{MAX_PARAMETERS, Pair};
use mdsl_native::image::step;
use mdsl_runtime::heap::{self, Header};
use mdsl_runtime::packed::{Array, storage};
use mdsl_runtime::{Value, tag};
use shapes::{Maker, Shape, Twins, split};
use std::hash::{BuildHasher, RandomState};

/// A unit whose constants from 1 on are the atoms "x", "left", "right" and "lift".
fn unit() -> Unit {
    let atoms: [&[u32]; 4] = [&[b'x'.into(), 0, 0], &[128, 0, 4], &[129, 4, 5], &[130, 9, 4]];
    Unit::new("leftrightlift", std::ptr::null(), &atoms.map(|operands| (step::ATOM, operands)))
}

fn live_objects() -> u64 {
    let (made, freed) = heap::allocations();
    made - freed
}

fn int(number: i64) -> Twins {
    Value::int(number).into()
}

/// Runs a routine on both forms, which must give the same value or the same error.
fn both(unit: &Unit, routine: impl Routine, operands: Vec<Twins>) -> Option<Twins> {
    let (packed, ordinary) = split(operands);
    agreed(unit.run(routine, packed), unit.run(routine, ordinary))
}

fn agreed(packed: Result<Value, String>, ordinary: Result<Value, String>) -> Option<Twins> {
    assert_eq!(format!("{packed:?}"), format!("{ordinary:?}"));
    let (packed, ordinary) = (packed.ok()?, ordinary.ok()?);
    assert_eq!(packed, ordinary);
    assert_eq!(ordinary, packed);
    let hasher = RandomState::new();
    assert_eq!(hasher.hash_one(&packed), hasher.hash_one(&ordinary));
    Some(Twins { packed, ordinary })
}

/// Replaces the first operand by what an in-place primitive gives, unless `Validate` refuses.
fn in_place(maker: &mut Maker, name: &'static str, operands: Vec<Twins>) -> Twins {
    let asked = [Value::prim(prim(name)).into()].into_iter().chain(operands.clone()).collect();
    if both(maker.unit, Intrinsic::Validate, asked).is_none() {
        assert!(both(maker.unit, name, operands.clone()).is_none());
        return operands[0].clone();
    }
    let (packed, ordinary) = split(operands);
    let run = if maker.random.bool() { Unit::run_directly } else { Unit::run };
    agreed(run(maker.unit, name, packed), maker.unit.run(name, ordinary)).unwrap()
}

/// Asks about a value in every way, right or wrong for its kind.
fn inspect(maker: &mut Maker, shape: &Shape, whole: &Twins, other: &Twins) {
    let unit = maker.unit;
    let key = Twins::from(maker.key(shape, &whole.ordinary).0);
    for name in ["len", "keys", "values", "$elements", "str", "$brief", "$quoted", "kind", "floor"]
    {
        both(unit, name, vec![whole.clone()]);
    }
    for name in
        ["get", "$field", "$has_field", "has", "lookup", "$item", "$next", "+", "concat", "$splice"]
    {
        both(unit, name, vec![whole.clone(), key.clone()]);
    }
    let (packed, ordinary) = split(vec![whole.clone(), key.clone(), other.clone()]);
    agreed(unit.run_directly("lookup", packed), unit.run("lookup", ordinary));
    let or_more = Value::bool(maker.random.bool()).into();
    both(unit, "$is_tuple", vec![whole.clone(), int(maker.random.i64(0..4)), or_more]);
    let mixed = Twins { packed: other.ordinary.clone(), ordinary: other.ordinary.clone() };
    for name in ["==", "!=", "<", "<=", ">", ">="] {
        both(unit, name, vec![whole.clone(), other.clone()]);
        both(unit, name, vec![mixed.clone(), whole.clone()]);
    }
    let members = Twins {
        packed: unit
            .pack(struct_of(&[storage::BOXED], members_key(), 0), vec![whole.packed.clone()]),
        ordinary: Value::record([("members", whole.ordinary.clone())]),
    };
    let tagged = both(unit, "tag", vec![Value::str("module").into(), members]).unwrap();
    both(unit, "$field", vec![tagged, key]);
}

fn members_key() -> &'static [Value] {
    thread_local! {
        static KEY: &'static [Value] = vec![Value::str("members")].leak();
    }
    KEY.with(|key| *key)
}

/// Assigns to a random part, sometimes after clearing it, and sometimes through a cell.
fn assign(maker: &mut Maker, mut shape: &Shape, whole: Twins) -> Twins {
    let (unit, mut path, mut part) = (maker.unit, Vec::new(), Ok(whole.ordinary.clone()));
    while let (Ok(parent), true) = (&part, path.is_empty() || maker.random.bool()) {
        let (key, inner) = maker.key(shape, parent);
        let is_record = matches!(shape, Shape::Struct(_, [_, ..], _));
        if inner.is_none() && (is_record || parent.as_str().is_some()) {
            return whole;
        }
        shape = inner.unwrap_or(&Shape::Scalar(tag::INT));
        part = unit.run("get", vec![parent.clone(), key.clone()]);
        path.push(Twins::from(key));
    }
    let clears = part.is_ok() && maker.random.bool();
    let spare = part.is_err().then(|| whole.clone());
    drop(part);
    let on = |target: Twins| [target].into_iter().chain(path.clone()).collect::<Vec<_>>();
    let clear = |routine: Intrinsic, target: Twins| {
        let (packed, ordinary) = split(on(target));
        Twins {
            packed: unit.run(routine, packed).unwrap(),
            ordinary: unit.run(routine, ordinary).unwrap(),
        }
    };
    let value = maker.value(shape);
    let with_value = |target: Twins| on(target).into_iter().chain([value]).collect();
    if maker.random.bool() {
        let whole = if clears { clear(Intrinsic::Clear, whole) } else { whole };
        return both(unit, Intrinsic::Put, with_value(whole)).or(spare).unwrap();
    }
    let cell = Twins { packed: Value::cell(whole.packed), ordinary: Value::cell(whole.ordinary) };
    if clears {
        clear(Intrinsic::ClearCell, cell.clone());
    }
    both(unit, Intrinsic::PutCell, with_value(cell.clone()));
    both(unit, "load", vec![cell]).unwrap()
}

fn change(maker: &mut Maker, shape: &Shape, whole: Twins, other: Twins) -> Twins {
    let (unit, len) = (maker.unit, whole.ordinary.items().len() as i64);
    let is_short = len + (other.ordinary.items().len() as i64) < 100;
    match (shape, maker.random.u8(..10)) {
        (Shape::Array(_, item), 0 | 1) => {
            let item = maker.value(item);
            in_place(maker, "push", vec![whole, item])
        }
        (Shape::Array(..), 2) => {
            let (start, end) =
                (maker.random.i64(-1..=len / 4 + 1), len + 1 - maker.random.i64(0..4));
            let count = maker.random.usize(2..=3);
            in_place(
                maker,
                "slice",
                [whole, int(start), int(end)].into_iter().take(count).collect(),
            )
        }
        (Shape::Array(..), 3 | 4) if is_short => {
            let name = ["concat", "+", "$splice"][maker.random.usize(..3)];
            let mut operands = vec![whole, other];
            maker.random.shuffle(&mut operands);
            in_place(maker, name, operands)
        }
        (Shape::Array(..), 5) if is_short => {
            both(unit, Intrinsic::Splice, vec![whole, other]).unwrap()
        }
        (Shape::Array(layout, item), 6) if maker.random.u8(..4) == 0 => {
            let (count, item) = (Value::int(maker.random.i64(-1..50)), maker.value(item));
            let packed =
                unit.run(Intrinsic::Fill, vec![address(layout), count.clone(), item.packed]);
            agreed(packed, unit.run("fill", vec![count, item.ordinary])).unwrap_or(whole)
        }
        (Shape::Array(..) | Shape::Tuple(_), 7) => {
            Twins { packed: unit.renew(whole.packed, |helpers| helpers.grow), ..whole }
        }
        (Shape::Scalar(_), _) => other,
        (_, 8) => {
            let packed = unit.renew(whole.packed, |helpers| helpers.own);
            assert!(packed.is_unique());
            Twins { packed, ..whole }
        }
        _ => assign(maker, shape, whole),
    }
}

#[test]
fn random_operations_agree_with_the_ordinary_form_and_leak_nothing() {
    let unit = unit();
    members_key();
    for seed in 0..600 {
        let before = live_objects();
        let mut maker = Maker {
            random: fastrand::Rng::with_seed(seed),
            unit: &unit,
            atoms: &unit.constants[1..],
        };
        let shape = maker.shape(1 + seed as u32 % 3);
        let mut versions = [(); 3].map(|()| maker.value(&shape));
        let mut keyed = Twins::from(Value::map([]));
        for step in 0..60 {
            let [at, from] = [(); 2].map(|()| maker.random.usize(..versions.len()));
            let other = if step % 3 == 0 { versions[from].clone() } else { maker.value(&shape) };
            match maker.random.u8(..12) {
                0 => versions[at] = other,
                1 => inspect(&mut maker, &shape, &versions[at], &other),
                2..5 => {
                    assert_eq!(
                        keyed.packed.map_get(&other.ordinary),
                        keyed.ordinary.map_get(&other.packed)
                    );
                    keyed = in_place(&mut maker, "insert", vec![keyed, other, int(step)]);
                }
                _ => {
                    let whole = std::mem::take(&mut versions[at]);
                    versions[at] = change(&mut maker, &shape, whole, other);
                }
            }
            for Twins { packed, ordinary } in &versions {
                agreed(Ok(packed.clone()), Ok(ordinary.clone()));
            }
        }
        drop((versions, keyed));
        assert_eq!(live_objects(), before, "seed {seed}");
    }
}

#[test]
fn ranges_agree() {
    let unit = unit();
    let bounds = [
        [0, 9, 1],
        [9, 0, -2],
        [3, 1, 1],
        [0, 1, 0],
        [0, i64::MAX, 1],
        [i64::MIN, i64::MAX, i64::MAX],
    ];
    for (storage, bounds) in
        [tag::INT, storage::BOXED].into_iter().flat_map(|it| bounds.map(|at| (it, at)))
    {
        let bounds = bounds.map(Value::int).to_vec();
        let operands = [address(array_of(storage))].into_iter().chain(bounds.clone()).collect();
        agreed(unit.run(Intrinsic::Range, operands), unit.run("range", bounds));
    }
}

#[test]
fn deep_values_take_bounded_stack() {
    let (unit, link) = (unit(), struct_of(&[tag::INT, tag::ARRAY], &[], 0));
    let (array, before) = (array_of(tag::STRUCT), live_objects());
    let (mut packed, mut ordinary) = (Value::NIL, Value::NIL);
    for _ in 0..100_000 {
        packed = unit.pack(array, vec![unit.pack(link, vec![Value::int(1), packed])]);
        ordinary = Value::tuple([Value::tuple([Value::int(1), ordinary])]);
    }
    assert_eq!(
        packed.order(&ordinary, "<").unwrap_err().message,
        "`<` cannot compare nil with nil"
    );
    agreed(Ok(packed), Ok(ordinary));
    assert_eq!(live_objects(), before);
}

/// Counts how often the items move, as they would at each step if a step were linear.
#[test]
fn a_queue_seldom_moves_its_items() {
    let (unit, layout) = (unit(), array_of(tag::INT));
    // SAFETY: it is a live array.
    let end = |array: &Value| unsafe {
        let object = array.bits() as *mut Array;
        Array::item(object, (*object).len as usize)
    };
    let mut queue =
        unit.run(Intrinsic::Range, vec![address(layout), Value::int(0), Value::int(1000)]).unwrap();
    let mut moves = 0;
    for next in 1000..21_000 {
        let before = end(&queue);
        queue = unit.run("slice", vec![queue, Value::int(1)]).unwrap();
        queue = unit.run("push", vec![queue, Value::int(next)]).unwrap();
        moves += usize::from(end(&queue) != before.wrapping_add(8));
    }
    for next in (0..20_000).rev() {
        let before = end(&queue);
        queue =
            unit.run("$splice", vec![unit.pack(layout, vec![Value::int(next)]), queue]).unwrap();
        moves += usize::from(end(&queue) != before);
    }
    assert!(moves < 60, "{moves}");
    assert_eq!(queue, Value::tuple((0..21_000).map(Value::int)));
    let few = unit.run("slice", vec![queue, Value::int(5), Value::int(7)]).unwrap();
    // SAFETY: it is a live array.
    assert!(unsafe { Array::allocation(few.bits() as *mut Array).1 } < 100);
    assert_eq!(few.to_string(), "[5, 6]");
}

#[test]
fn clear_releases_only_what_nothing_else_leads_to() {
    let unit = unit();
    let layout = struct_of(&[tag::STR, storage::ATOM, tag::INT], &[], 0);
    let whole = unit.pack(layout, vec![Value::str("a"), unit.constants[1].clone(), Value::int(1)]);
    let clear = |whole, key| unit.run(Intrinsic::Clear, vec![whole, Value::int(key)]).unwrap();
    assert_eq!(clear(whole.clone(), 0).identity(), whole.identity());
    let mut counted = Vec::new();
    whole.visit_packed(|part| counted.push(part.to_string()));
    assert_eq!(counted, ["a"]);
    assert_eq!((-1..4).fold(whole, clear).to_string(), r#"[nil, "x", 1]"#);
    assert_eq!(unit.run(Intrinsic::ClearCell, vec![Value::int(1), Value::NIL]), Ok(Value::NIL));
}

#[test]
fn an_atom_survives_any_count() {
    let unit = unit();
    let atom = &unit.constants[2];
    for count in [0, 1, 2, u32::MAX] {
        // SAFETY: an atom's count does not matter, so a copy needs none of its own.
        let uncounted = || unsafe {
            (*(atom.bits() as *mut Header)).count = count;
            Value::from_raw(tag::STR.into(), atom.bits())
        };
        assert_eq!(unit.run("+", vec![uncounted(), Value::str("!")]).unwrap().to_string(), "left!");
        assert_eq!(unit.run("slice", vec![uncounted(), Value::int(1)]).unwrap().to_string(), "eft");
        drop(uncounted());
        assert_eq!((atom.as_str(), atom.origin()), (Some("left"), None));
    }
}

#[test]
fn an_image_packs_its_constants() {
    let layout = struct_of(&[storage::ATOM, tag::INT], &[], 0);
    let steps: [(u32, &[u32]); 3] = [
        (step::ATOM, &[128, 0, 2]),
        (step::IMMEDIATE, &[tag::INT, 7, 0]),
        (step::PACK, &[0, 1, 2]),
    ];
    let packed = &Unit::new("hi", layout, &steps).constants[3];
    assert_eq!((packed.tag(), packed.to_string().as_str()), (tag::STRUCT, r#"["hi", 7]"#));
}

#[test]
fn results_scatter_and_gather() {
    let unit = unit();
    let there_and_back = |tuple: &Value| {
        // SAFETY: each helper is given what the other gives.
        unit.call(|machine| unsafe {
            let Pair { tag, bits } = tuple.clone().into();
            let Pair { tag, bits } = (machine.helpers().scatter)(tag, bits);
            (machine.helpers().gather)(tag, bits)
        })
    };
    for len in [0, 1, 2, MAX_PARAMETERS] {
        let tuple = Value::tuple((0..len).map(|item| Value::str(&item.to_string())));
        assert_eq!(there_and_back(&tuple), Ok(Value::tuple([tuple])));
    }
    let error = there_and_back(&Value::tuple(vec![Value::NIL; MAX_PARAMETERS + 1])).unwrap_err();
    assert!(error.contains("gives at most 65536 results"), "{error}");
}

#[test]
fn abort_gives_the_pending_error() {
    let unit = unit();
    let returned = unit.call(|machine| machine.fail());
    assert!(returned.as_ref().is_err_and(|error| error.contains("division by zero")));
    for _ in 0..2 {
        let aborted = unit.call(|machine| {
            machine.fail();
            // SAFETY: an error is pending, and no frame here has a destructor.
            unsafe { (machine.helpers().abort)() }
        });
        assert_eq!(aborted, returned);
        assert_eq!(unit.run("+", vec![Value::int(1), Value::int(2)]), Ok(Value::int(3)));
    }
}
