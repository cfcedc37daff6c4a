//! `mdsl bootstrap`, and that LangDSL is defined by `langdsl/` alone. The tests of `mdsl-stage0`
//! check that the artefact is the fixed point.

use crate::Verdict;
use crate::support::{MDSL, Scratch, checkout, command, ensure, run};
use libtest_mimic::{Failed, Trial};

pub fn trials() -> Vec<Trial> {
    crate::trials![
        a_new_keyword_needs_no_rust,
        a_mistake_in_langdsl_has_its_place_and_changes_nothing,
    ]
}

const ARTEFACT: &str = "bootstrap/langdsl.cps";
const SYNTAX: &str = "langdsl/syntax.mdsl";

fn copy_of_checkout() -> Result<Scratch, Failed> {
    let scratch = Scratch::with(&[])?;
    for folder in ["bootstrap", "langdsl", "stdlib"] {
        scratch.copy(&checkout().join(folder), folder)?;
    }
    Ok(scratch)
}

/// Lets `use` stand for `import`.
fn a_new_keyword_needs_no_rust() -> Verdict {
    let scratch = copy_of_checkout()?;
    scratch.write("a.mdsl", "use std.tokens (Integer);\nfn main(args) { 42 }\n")?;
    let run_with_copy =
        || run(command(MDSL, scratch.root()).args(["run", "a.mdsl"]).env("MDSL_HOME", "."));
    run_with_copy()?.fails(1, "a.mdsl:1:")?;

    let grammar = scratch.read(SYNTAX)?;
    let extended = grammar.replace(r#""import" path:"#, r#"("import" | "use") path:"#);
    ensure(extended != grammar, "the production for imports was not found")?;
    scratch.write(SYNTAX, extended)?;
    scratch.mdsl(&["bootstrap", "--check"])?.fails(1, "is not the fixed point")?;
    scratch.mdsl(&["bootstrap"])?.prints("wrote bootstrap/langdsl.cps\n")?;
    scratch
        .mdsl(&["bootstrap", "--check"])?
        .prints("bootstrap/langdsl.cps is the fixed point\n")?;
    run_with_copy()?.prints("42\n")
}

fn a_mistake_in_langdsl_has_its_place_and_changes_nothing() -> Verdict {
    let scratch = copy_of_checkout()?;
    let before = scratch.read(ARTEFACT)?;
    scratch.write("langdsl/langdsl.mdsl", "\nimport ;\n")?;
    scratch.mdsl(&["bootstrap"])?.fails(1, "--> langdsl/langdsl.mdsl:2:8")?;
    ensure(scratch.read(ARTEFACT)? == before, "the artefact was changed")
}
