//! Code grows in step with its source. These count lines; the benchmarks measure time.

use crate::support::{Scratch, ensure};
use crate::{Verdict, trials};
use libtest_mimic::{Failed, Trial};

pub fn trials() -> Vec<Trial> {
    trials![branches_join, quoted_branches_join, conditions_join]
}

/// The lines of core for `source(count)`, which must print `count`.
fn lines_of_core(source: fn(usize) -> String, count: usize) -> Result<usize, Failed> {
    let scratch = Scratch::with(&[("a.mdsl", &source(count))])?;
    scratch.mdsl(&["run", "a.mdsl"])?.prints(&format!("{count}\n"))?;
    Ok(scratch.mdsl(&["emit", "core", "a.mdsl"])?.success()?.lines().count())
}

fn is_linear(source: fn(usize) -> String) -> Verdict {
    let (small, large) = (lines_of_core(source, 100)?, lines_of_core(source, 1000)?);
    ensure(large <= 10 * small, &format!("100 give {small} lines, but 1,000 give {large}"))
}

fn branches_join() -> Verdict {
    is_linear(|count| {
        let branch = "if len(args) == 0 { n = n + 1; } else { n = 0; }\n";
        format!("fn main(args) {{ var n = 0;\n{}n }}", branch.repeat(count))
    })
}

fn quoted_branches_join() -> Verdict {
    is_linear(|count| {
        let language = r#"
            let n = name("n");
            grammar Tally {
              entry Marks ::= steps:("|" => code { if $n >= 0 { $n = $n + 1; } })* => code { $*steps };
            }"#;
        format!("{language} fn main(args) {{ var n = 0; #Tally({}); n }}", "|".repeat(count))
    })
}

fn conditions_join() -> Verdict {
    is_linear(|count| {
        let term = " + (if len(args) > 0 and args[0] == \"x\" or len(args) > 1 { 0 } else { 1 })";
        format!("fn main(args) {{ 0{} }}", term.repeat(count))
    })
}
