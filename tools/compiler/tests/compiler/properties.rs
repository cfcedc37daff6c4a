//! Generated programs do in machine code what they do in the evaluator, and leak nothing.

use crate::{Loaded, allocations, generate, optimised};

/// Says whether a file's program ran to its end. Each run starts from the cells in the unit.
fn check(seed: u64, file: &str) -> bool {
    let mut loaded = Loaded::file(file);
    let (unit, expected) = (loaded.unit(), loaded.interpret());
    mdsl_compiler::clif(&unit).unwrap_or_else(|error| panic!("seed {seed}: {error}"));
    for is_module in [true, false] {
        let load = if is_module { mdsl_compiler::load } else { mdsl_compiler::load_program };
        let program = load(&unit).unwrap_or_else(|error| panic!("seed {seed}: {error}"));
        assert_eq!(loaded.run(&program), expected, "seed {seed}:\n{file}");
        // A program that fails with no handler need not tidy up, and a global may keep anything.
        if (is_module || expected.1 == 0) && file.trim_start().starts_with("return") {
            assert_eq!(allocations(&mut loaded, &program).1, 0, "seed {seed}:\n{file}");
        }
    }
    expected.1 == 0
}

/// `MDSL_SEEDS=n` tries n times as many programs. Gives how many of them failed.
fn check_many(count: u64, file: impl Fn(u64) -> String) -> u64 {
    let count = count * std::env::var("MDSL_SEEDS").map_or(1, |factor| factor.parse().unwrap());
    let finished = (0..count).filter(|&seed| check(seed, &file(seed))).count() as u64;
    assert!(finished >= count / 4, "only {finished} programs ran to their end");
    count - finished
}

fn program(body: String) -> String {
    format!("return (args, k) {{\n{body}\n}}")
}

#[test]
fn small_programs_agree() {
    check_many(120, |seed| program(generate::program(seed, 20)));
}

#[test]
fn programs_that_must_be_split_agree() {
    check_many(4, |seed| program(generate::program(seed, 300)));
}

#[test]
fn arithmetic_near_the_limits_agrees() {
    assert!(check_many(200, |seed| program(optimised::arithmetic(seed))) > 20);
}

#[test]
fn containers_agree_when_their_layouts_change() {
    assert!(check_many(120, optimised::containers) > 10);
}
