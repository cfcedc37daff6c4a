//! Everyday programs in script, with no annotations, against the same in C or C++.

use crate::kernels::GCC;
use crate::table::{Table, Target, geometric_mean};
use crate::workspace::{Peer, Workspace};
use crate::{Group, Result, answers};

pub const GROUP: Group = Group {
    name: "programs",
    title: "Everyday programs against C and C++",
    works: &crate::names(PROGRAMS),
    run,
};

/// Each with the argument at which its peer takes 0.1 to 0.3 s.
const PROGRAMS: [(&str, &str); 25] = [
    ("big_digits", "10000"),
    ("closures", "120000"),
    ("counting", "20000000"),
    ("derivatives", "2000"),
    ("dijkstra", "150"),
    ("edit_distance", "600"),
    ("generators", "25000"),
    ("grid_search", "100"),
    ("heap", "2000000"),
    ("knapsack", "40"),
    ("ledger", "15000000"),
    ("life", "1000"),
    ("matrices", "600"),
    ("persistent_tree", "6"),
    ("queens", "50"),
    ("ray_tracer", "1000"),
    ("sort_records", "25"),
    ("stack_machine", "5000000"),
    ("string_building", "1500"),
    ("subsequence", "13000"),
    ("tokenizer", "300"),
    ("tree_walker", "40000"),
    ("union_find", "40"),
    ("vectors", "30000000"),
    ("word_counts", "50"),
];

const GXX: Peer = Peer { name: "g++ -O2", commands: &["g++"], remedy: "install `g++`" };

fn run(workspace: &Workspace, works: &[&str], table: &mut Table) -> Result<()> {
    let has_peers = GCC.is_installed(table) && GXX.is_installed(table);
    let mut ratios = Vec::new();
    for (work, size) in PROGRAMS.into_iter().filter(|(work, _)| works.contains(work)) {
        let program = workspace.build(&format!("{work}.mdsl"), &[])?;
        if !has_peers {
            table.ours(work, workspace.fastest(&[&program, size])?.cost, &[]);
            continue;
        }
        let in_c = format!("{work}.c");
        let (peer, source) =
            if workspace.has(&in_c) { (GCC, in_c) } else { (GXX, format!("{work}.cc")) };
        let executable = format!("./{work}-peer");
        workspace.once(&[peer.commands[0], "-O2", &source, "-o", &executable, "-lm"])?;
        let runs = workspace.in_turn(&[vec![&program, size], vec![&executable, size]])?;
        answers::check(work, &runs[0], peer.name, &runs[1])?;
        table.ours(work, runs[0].cost, &[]);
        let targets = [Target::Time(3.0), Target::Memory(2.0)];
        ratios.push((table.against(peer.name, runs[1].cost, &targets), work));
    }
    if ratios.len() == PROGRAMS.len() {
        let mean = geometric_mean(ratios.iter().map(|(ratio, _)| *ratio));
        table.summary("geometric mean", "", mean, Target::Time(1.5));
        if let Some((worst, work)) = ratios.into_iter().max_by(|a, b| a.0.total_cmp(&b.0)) {
            table.summary(&format!("the worst, {work}"), "", worst, Target::Time(3.0));
        }
    }
    Ok(())
}
