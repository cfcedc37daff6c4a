//! Code and work grow in step with the source. These count; the benchmarks measure time.

use crate::events::observe;
use crate::support::{MDSL, Scratch, command, ensure};
use crate::{Verdict, trials};
use libtest_mimic::{Failed, Trial};

pub fn trials() -> Vec<Trial> {
    trials![branches_join, quoted_branches_join, conditions_join, transformations_are_linear]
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

/// At each element, `Last` walks the rest of the list, `Nothing` walks it twice, and `Count` is
/// given an argument that it drops.
const WALKS: &str = r#"import std.tokens (Integer, Space);
import std.transform (Transform);
grammar Numbers {
  skip Space;
  entry List[more] ::= Integer List;
  List[end] ::= ".";
}
grammar Flat { skip Space; entry List ::= Item*; Item ::= Integer; }
pub let walks = #Transform {
  Numbers => Flat;
  transformer List: List => Item*;
  transformer Start: List => List;
  transformer Last: List => Item;
  transformer Nothing: List => Item*;
  transformer Count(unused: Item*): List => Item*;
  Start[more](_, rest) => `$rest $(Count(rest, ``))`;
  List[more](n, rest) => `$n $(Last(rest)) $(Nothing(rest)) $rest`;
  Last[more](_, rest) => `$(Last(rest))`;
  Nothing[more](_, rest) => `$(Nothing(rest)) $(Nothing(rest))`;
  Count[more](_, rest) => `1 $(Count(rest, Count(rest, ``)))`;
  Start[end] => ``; List[end] => ``; Last[end] => `0`; Nothing[end] => ``; Count[end] => ``;
};
"#;

/// The steps that it takes to load a file that transforms `count` numbers. It prints, so that the
/// cache never keeps it.
fn steps_to_transform(count: usize) -> Result<u64, Failed> {
    let list = "7 ".repeat(count);
    let source = format!(
        "import std.transform (transform); import walks (walks);
        let shown = print(transform(walks, \"{list}.\"));"
    );
    let scratch = Scratch::with(&[("walks.mdsl", WALKS), ("a.mdsl", &source)])?;
    scratch.mdsl(&["check", "walks.mdsl"])?.success()?;
    let (steps, _) =
        observe(command(MDSL, scratch.root()).args(["check", "a.mdsl"]))?.steps("a.mdsl")?;
    Ok(steps)
}

fn transformations_are_linear() -> Verdict {
    let (small, large) = (steps_to_transform(200)?, steps_to_transform(2000)?);
    ensure(large <= 10 * small, &format!("200 take {small} steps, but 2,000 take {large}"))
}
