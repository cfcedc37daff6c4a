//! The cycle collector frees all that is garbage, and nothing else, within bounded stack and memory.

#![forbid(unsafe_code)]

use mdsl_runtime::{Value, cycles, heap, tag};
use std::collections::BTreeSet;

fn live_objects() -> u64 {
    let (made, freed) = heap::allocations();
    made - freed
}

/// A cell that holds itself and `load`.
fn ring(load: Value) -> Value {
    let cell = Value::cell(Value::NIL);
    cell.replace_content(Value::tuple([cell.clone(), load]));
    cell
}

/// A large map, which becomes a trie when it is copied.
fn large_map() -> Value {
    Value::map((0..40).map(|key| (Value::int(key), Value::NIL)))
}

/// All that `roots` reach, as each object's address and its parts' words.
fn reachable(roots: &[Value]) -> BTreeSet<(u64, Vec<(u64, u64)>)> {
    let (mut found, mut seen) = (BTreeSet::new(), BTreeSet::new());
    let mut pending = roots.to_vec();
    while let Some(value) = pending.pop() {
        if value.tag() >= tag::TUPLE && seen.insert(value.bits()) {
            let parts: Vec<&Value> = match value.is_map() {
                true => value.map_entries().into_iter().flat_map(<[_; 2]>::from).collect(),
                false => value.items().iter().collect(),
            };
            found.insert((value.bits(), parts.iter().map(|part| part.identity()).collect()));
            pending.extend(parts.into_iter().cloned());
        }
    }
    found
}

fn random_step(random: &mut fastrand::Rng, roots: &mut [Value], witnesses: &mut Vec<Value>) {
    let [first, second] = [(); 2].map(|()| roots[random.usize(..roots.len())].clone());
    let made = match random.u8(..14) {
        0 | 1 => {
            // The witness is unique again once the tuple that holds it is freed.
            witnesses.push(Value::tuple([Value::NIL]));
            Value::tuple([first, second, witnesses[witnesses.len() - 1].clone()])
        }
        2 | 3 => Value::cell(first),
        4 => Value::slot(Value::str("name")),
        5 => Value::record([("first", first), ("second", second)]),
        6 => Value::tagged(Value::str("kind"), first),
        7 => Value::block(tag::CLOSURE, [Value::int(0), first, second]).with_member(1),
        8 | 9 => {
            let mut map = roots.iter().find(|it| it.is_map()).cloned().unwrap_or_else(large_map);
            let is_key = second.tag() == tag::CELL && random.bool();
            map.map_insert(if is_key { second } else { Value::int(random.i64(..50) % 50) }, first);
            map
        }
        10 => large_map(),
        _ if matches!(first.tag(), tag::CELL | tag::SLOT) => first.replace_content(second),
        _ => Value::NIL,
    };
    roots[random.usize(..roots.len())] = made;
}

#[test]
fn random_graphs_lose_just_their_garbage() {
    let mut garbage = 0;
    for seed in 0..300 {
        let mut random = fastrand::Rng::with_seed(seed);
        let (mut roots, mut witnesses) = (vec![Value::NIL; random.usize(2..12)], Vec::new());
        for _ in 0..10 {
            (0..50).for_each(|_| random_step(&mut random, &mut roots, &mut witnesses));
            let before = reachable(&roots);
            garbage += cycles::collect().garbage;
            assert_eq!(reachable(&roots), before, "seed {seed}");
            for witness in &witnesses {
                let is_reached = before.iter().any(|(address, _)| *address == witness.bits());
                assert_eq!(witness.is_unique(), !is_reached, "seed {seed}");
            }
        }
        drop((roots, witnesses));
        cycles::collect();
        assert_eq!((live_objects(), heap::live_closures()), (0, 0), "seed {seed}");
    }
    assert!(garbage > 100_000, "only {garbage} bytes were on cycles");
}

#[test]
fn a_cycle_lives_while_another_version_of_its_trie_does() {
    let (cell, original) = (Value::cell(Value::NIL), large_map());
    let mut inner = original.clone();
    inner.map_insert(Value::int(0), cell.clone());
    let mut outer = inner.clone();
    outer.map_insert(Value::int(1), Value::int(1));
    cell.replace_content(inner);
    drop((cell, original));
    assert_eq!(cycles::collect().garbage, 0);
    assert_eq!(outer.map_get(&Value::int(0)).unwrap().content().map_len(), 40);
    drop(outer);
    cycles::collect();
    assert_eq!(live_objects(), 0);
}

#[test]
fn a_long_ring_takes_little_stack() {
    let test = || {
        let first = Value::cell(Value::NIL);
        let link = |next, index| match index % 1000 {
            0..100 => Value::map((0..13).map(|key| (Value::int(key), Value::clone(&next)))),
            100..500 => Value::tuple([next]),
            _ => Value::cell(next),
        };
        first.replace_content((0..300_000).fold(first.clone(), link));
        assert_eq!(cycles::collect().garbage, 0);
        drop(first);
        assert_eq!(cycles::collect().live, 0);
        assert_eq!(live_objects(), 0);
    };
    std::thread::Builder::new().stack_size(1 << 17).spawn(test).unwrap().join().unwrap();
}

/// The most objects that are alive while rings with this load are made and dropped.
fn peak(rounds: usize, load: impl Fn() -> Value) -> u64 {
    let after_round = |_| {
        ring(load());
        live_objects()
    };
    (0..rounds).map(after_round).max().unwrap_or(0)
}

#[test]
fn small_cycles_do_not_pile_up() {
    peak(100_000, || Value::NIL);
    let most = peak(3_000_000, || Value::NIL);
    assert!(most < 20_000, "{most}");
}

#[test]
fn few_cycles_with_large_data_do_not_pile_up() {
    let text = "x".repeat(1 << 20);
    let most = peak(200, || Value::str(&text));
    assert!(most < 20, "{most}");
    let most = peak(200, || Value::tuple((0..10_000).map(|_| Value::str(&text[..200]))));
    assert!(most < 100_000, "{most}");
}
