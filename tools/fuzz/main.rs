//! Coverage-guided fuzzing of the target that `FUZZ_TARGET` names. `run.sh` starts it.

#![forbid(unsafe_code)]
#![no_main]

#[path = "../../tests/harness/fuzz/mutate.rs"]
mod mutate;
#[path = "../../tests/harness/fuzz/targets.rs"]
mod targets;

use libfuzzer_sys::{fuzz_mutator, fuzz_target, fuzzer_mutate};
use std::cell::RefCell;
use std::path::Path;
use targets::Target;

thread_local! {
    static TARGET: RefCell<Target> = RefCell::new(target());
}

fn target() -> Target {
    let setting = |name| std::env::var(name).expect("run.sh sets it");
    let tests = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests");
    let files = walkdir::WalkDir::new(tests).into_iter().map(|entry| entry.unwrap().into_path());
    Target::new(&setting("FUZZ_TARGET"), &Vec::from_iter(files), setting("FUZZ_FOLDER").as_ref())
}

fuzz_target!(|input: &[u8]| {
    TARGET.with_borrow_mut(|target| (target.check)(input));
});

// A quarter of the mutants are libFuzzer's own, and a quarter start again from a seed.
fuzz_mutator!(|bytes: &mut [u8], len: usize, most: usize, seed: u32| {
    let mut random = fastrand::Rng::with_seed(seed.into());
    let mutant = TARGET.with_borrow(|Target { seeds, .. }| match random.u8(..4) {
        0 => None,
        1 => Some(mutate::mutant(random.choice(seeds)?, seeds, &mut random)),
        _ => Some(mutate::mutant(&bytes[..len], seeds, &mut random)),
    });
    let Some(mutant) = mutant else { return fuzzer_mutate(bytes, len, most) };
    let len = mutant.len().min(most);
    bytes[..len].copy_from_slice(&mutant[..len]);
    len
});
