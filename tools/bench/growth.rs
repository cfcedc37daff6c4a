//! How the cost of `mdsl build`, the linker's included, grows with a program's size.

use crate::measure::Cost;
use crate::table::{Table, Target};
use crate::workspace::{CHECKOUT, Workspace};
use crate::{Group, Result};
use std::fs;

pub const GROUP: Group =
    Group { name: "growth", title: "Building large programs", works: &["staged", "tiny"], run };

/// A program ten times the size may cost this many times as much.
const MAX_RATIO: f64 = 15.0;

/// A Tiny program: variables, arithmetic, loops and prints, each depending on the one before.
fn guest(statements: usize) -> String {
    let group = |index: usize| {
        format!(
            "let v{index} = total + {index};\nlet i = 0;\n\
             while i < 2 {{ i = i + 1; total = total + i * 3; }}\n\
             let w = v{index} * 2;\ntotal = total + 1;\nprint w + total;\ni = w;\nprint i < total;\n"
        )
    };
    format!("#lang tiny\nlet total = 0;\n{}", (0..statements / 10).map(group).collect::<String>())
}

/// Builds `text` as `file`, and checks that the executable runs.
fn build(workspace: &Workspace, file: &str, text: &str) -> Result<Cost> {
    let fastest = workspace.fastest_of(|| {
        // Each build is of a text that the cache has not seen.
        workspace.write(file, &format!("{text}{}", "\n".repeat(fastrand::usize(..4096))))?;
        workspace.once(&[&workspace.mdsl, "build", file, "-o", "built"])
    })?;
    workspace.once(&["./built"])?;
    Ok(fastest.cost)
}

fn staged(workspace: &Workspace, table: &mut Table) -> Result<()> {
    let core = workspace.read("staged.cps")?;
    let cost = |count| build(workspace, "sized.cps", &format!("let operations {count}\n{core}"));
    table.ours("100,000 staged operations", cost(100_000)?, &[Target::Megabytes(1000.0)]);
    table.tenth(cost(10_000)?, &[Target::Time(MAX_RATIO)]);
    Ok(())
}

fn tiny(workspace: &Workspace, table: &mut Table) -> Result<()> {
    let language = fs::read_to_string(format!("{CHECKOUT}/examples/tiny/tiny.mdsl"))?;
    workspace.write("tiny.mdsl", &language)?;
    let cost = |statements| build(workspace, "guest.tiny", &guest(statements));
    table.ours("10,000 statements of Tiny", cost(10_000)?, &[]);
    table.tenth(cost(1_000)?, &[Target::Time(MAX_RATIO), Target::Memory(MAX_RATIO)]);
    Ok(())
}

fn run(workspace: &Workspace, works: &[&str], table: &mut Table) -> Result<()> {
    works.iter().try_for_each(|&work| match work {
        "staged" => staged(workspace, table),
        _ => tiny(workspace, table),
    })
}
