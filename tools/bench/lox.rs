//! The Lox example, built to executables, against the same programs in Lua.

use crate::table::{TENFOLD, Table, Target};
use crate::workspace::{CHECKOUT, Peer, Workspace};
use crate::{Group, Result, answers};

pub const GROUP: Group = Group {
    name: "lox",
    title: "Lox against Lua",
    works: &[
        "fib", "loop", "methods", "trees", "wide", "fields", "shapes", "closures", "strings",
        "cycles",
    ],
    run,
};

const LUA: Peer = Peer { name: "Lua 5.4", commands: &["lua5.4"], remedy: "install `lua5.4`" };

fn build(workspace: &Workspace, file: &str) -> Result<String> {
    workspace.build(file, &["--lang", &format!("{CHECKOUT}/examples/lox/lox.mdsl")])
}

fn run(workspace: &Workspace, works: &[&str], table: &mut Table) -> Result<()> {
    let has_lua = LUA.is_installed(table);
    for &work in works {
        let file = format!("{work}.lox");
        let ours = workspace.fastest(&[&build(workspace, &file)?])?;
        table.ours(work, ours.cost, &[]);
        if has_lua {
            let theirs = workspace.fastest(&["lua5.4", &format!("{work}.lua")])?;
            answers::check(work, &ours, LUA.name, &theirs)?;
            // Only `cycles` tests memory: without a cycle collector it would hold all that it makes.
            let memory = (work == "cycles").then_some(Target::Memory(3.0));
            let targets: Vec<_> = [Target::Time(0.25)].into_iter().chain(memory).collect();
            table.against(LUA.name, theirs.cost, &targets);
        }
        // Lox has no arguments, so each program's first statement sets its size.
        workspace.write("tenth.lox", &workspace.read(&file)?.replacen(';', " / 10;", 1))?;
        table.tenth(workspace.tenth(&[&build(workspace, "tenth.lox")?])?, &[TENFOLD]);
    }
    Ok(())
}
