//! The optimiser's file tests. `tests/optimiser/PASS.mdsl` is a program, and `PASS.ir` beside it
//! shows its IR before and after that pass. The verifier runs after every pass.

use crate::Verdict;
use crate::support::{checkout, ensure, entries, snapshot};
use libtest_mimic::{Failed, Trial};
use mdsl_build::Input;
use mdsl_stager::Export;
use std::path::{Path, PathBuf};

pub fn trials() -> Vec<Trial> {
    let trial = |file: PathBuf| {
        let name = file.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        Trial::test(format!("optimiser::{name}"), move || check(&file))
    };
    programs().map(trial).chain(crate::trials![every_pass_has_a_test]).collect()
}

fn programs() -> impl Iterator<Item = PathBuf> {
    let files = entries(&checkout().join("tests/optimiser")).into_iter();
    files.filter(|file| file.extension().is_some_and(|it| it == "mdsl"))
}

/// A second test of a pass is named `PASS-TOPIC.mdsl`.
fn pass_of(file: &Path) -> &str {
    let name = file.file_stem().and_then(|it| it.to_str()).unwrap_or_default();
    name.split('-').next().unwrap_or_default()
}

/// Each pass's name, with the IR after it.
fn stages(file: &Path) -> Result<Vec<(String, String)>, Failed> {
    let compile = || {
        let mut session = Input::file(file).session()?;
        let program = session.program()?;
        mdsl_compiler::passes(&session.export(&program, Export::Compile)?)
    };
    Ok(compile().map_err(|error| error.to_string())?)
}

fn check(file: &Path) -> Verdict {
    let (stages, pass) = (stages(file)?, pass_of(file));
    let mut pairs = stages.iter().zip(&stages[1..]);
    let ((_, before), (_, after)) = pairs.find(|(_, it)| it.0 == pass).ok_or("no such pass")?;
    ensure(before != after, "the pass changes nothing")?;
    snapshot(
        &file.with_extension("ir"),
        &format!("== before {pass}\n\n{before}\n== after {pass}\n\n{after}"),
    )
}

fn every_pass_has_a_test() -> Verdict {
    let files: Vec<PathBuf> = programs().collect();
    for (pass, _) in &stages(&files[0])?[1..] {
        ensure(files.iter().any(|file| pass_of(file) == pass), &format!("`{pass}` has no test"))?;
    }
    Ok(())
}
