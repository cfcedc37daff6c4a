//! Generated programs do in machine code what they do in the evaluator, and leak nothing.

use crate::{Loaded, allocations, generate};

/// Says whether the program ran to its end.
fn check(seed: u64, statements: usize) -> bool {
    let body = generate::program(seed, statements);
    let mut loaded = Loaded::program(&body);
    let (unit, expected) = (loaded.unit(), loaded.interpret());
    for is_module in [true, false] {
        let load = if is_module { mdsl_codegen::load } else { mdsl_codegen::load_program };
        let program = load(&unit).unwrap_or_else(|error| panic!("seed {seed}: {error}"));
        assert_eq!(loaded.run(&program), expected, "seed {seed}:\n{body}");
        // A program that fails with no handler need not tidy up.
        if is_module || expected.1 == 0 {
            assert_eq!(allocations(&mut loaded, &program).1, 0, "seed {seed}:\n{body}");
        }
    }
    expected.1 == 0
}

/// `MDSL_SEEDS=n` tries n times as many programs.
fn check_many(count: u64, statements: usize) {
    let factor = std::env::var("MDSL_SEEDS").map_or(1, |factor| factor.parse().unwrap());
    let finished = (0..count * factor).filter(|&seed| check(seed, statements)).count();
    assert!(finished as u64 >= count * factor / 4, "only {finished} programs ran to their end");
}

#[test]
fn small_programs_agree() {
    check_many(120, 20);
}

#[test]
fn programs_that_must_be_split_agree() {
    check_many(4, 300);
}
