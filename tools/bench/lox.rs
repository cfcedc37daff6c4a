//! The Lox example, built to executables, against the same programs in Lua.

use crate::measure::Run;
use crate::table::{TENFOLD, Table, Target};
use crate::workshop::{CHECKOUT, Peer, Workshop};
use crate::{Group, Result, answers};

pub const GROUP: Group = Group {
    name: "lox",
    title: "Lox against Lua",
    works: &["fib", "loop", "methods", "trees"],
    run,
};

const LUA: Peer = Peer { name: "Lua 5.4", commands: &["lua5.4"], remedy: "install `lua5.4`" };

fn build_and_time(workshop: &Workshop, file: &str) -> Result<Run> {
    let language = format!("{CHECKOUT}/examples/lox/lox.mdsl");
    workshop.fastest(&[&workshop.build(file, &["--lang", &language])?])
}

fn run(workshop: &Workshop, works: &[&str], table: &mut Table) -> Result<()> {
    let has_lua = LUA.is_installed(table);
    for &work in works {
        let file = format!("{work}.lox");
        let ours = build_and_time(workshop, &file)?;
        table.ours(work, ours.cost, &[]);
        if has_lua {
            let theirs = workshop.fastest(&["lua5.4", &format!("{work}.lua")])?;
            answers::check(work, &ours, LUA.name, &theirs)?;
            table.against(LUA.name, theirs.cost, &[Target::Time(0.5)]);
        }
        // Lox has no arguments, so each program's first statement sets its size.
        workshop.write("tenth.lox", &workshop.read(&file)?.replacen(';', " / 10;", 1))?;
        table.tenth(build_and_time(workshop, "tenth.lox")?.cost, &[TENFOLD]);
    }
    Ok(())
}
