//! Five kernels in script, against the same in C.

use crate::table::{TENFOLD, Table, Target, geometric_mean};
use crate::workspace::{Peer, Workspace};
use crate::{Group, Result, answers};

pub const GROUP: Group = Group {
    name: "kernels",
    title: "Script against C",
    works: &["fib", "loop", "sieve", "nbody", "trees"],
    run,
};

pub const GCC: Peer = Peer { name: "gcc -O2", commands: &["gcc"], remedy: "install `gcc`" };

/// A kernel's argument, to which its work is proportional.
fn size(work: &str) -> u64 {
    match work {
        "loop" => 200_000_000,
        "nbody" => 2_000_000,
        "trees" => 2_000,
        _ => 100,
    }
}

fn run(workspace: &Workspace, works: &[&str], table: &mut Table) -> Result<()> {
    let has_gcc = GCC.is_installed(table);
    let mut ratios = Vec::new();
    for &work in works {
        let [whole, tenth] = [size(work), size(work) / 10].map(|size| size.to_string());
        let program = workspace.build(&format!("{work}.mdsl"), &[])?;
        let ours = workspace.fastest(&[&program, &whole])?;
        table.ours(work, ours.cost, &[]);
        if has_gcc {
            let peer = format!("./{work}-c");
            workspace.once(&["gcc", "-O2", &format!("{work}.c"), "-o", &peer, "-lm"])?;
            let theirs = workspace.fastest(&[&peer, &whole])?;
            answers::check(work, &ours, GCC.name, &theirs)?;
            ratios.push(table.against(GCC.name, theirs.cost, &[]));
        }
        table.tenth(workspace.tenth(&[&program, &tenth])?, &[TENFOLD]);
    }
    if ratios.len() == GROUP.works.len() {
        let mean = geometric_mean(ratios.into_iter());
        table.summary("geometric mean", GCC.name, mean, Target::Time(2.0));
    }
    Ok(())
}
