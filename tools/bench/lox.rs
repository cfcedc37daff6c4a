//! The Lox example, built to executables, against the same programs in Lua.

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

fn build(workshop: &Workshop, file: &str) -> Result<String> {
    workshop.build(file, &["--lang", &format!("{CHECKOUT}/examples/lox/lox.mdsl")])
}

fn run(workshop: &Workshop, works: &[&str], table: &mut Table) -> Result<()> {
    let has_lua = LUA.is_installed(table);
    for &work in works {
        let file = format!("{work}.lox");
        let ours = workshop.fastest(&[&build(workshop, &file)?])?;
        table.ours(work, ours.cost, &[]);
        if has_lua {
            let theirs = workshop.fastest(&["lua5.4", &format!("{work}.lua")])?;
            answers::check(work, &ours, LUA.name, &theirs)?;
            table.against(LUA.name, theirs.cost, &[Target::Time(0.5)]);
        }
        // Lox has no arguments, so each program's first statement sets its size.
        workshop.write("tenth.lox", &workshop.read(&file)?.replacen(';', " / 10;", 1))?;
        table.tenth(workshop.tenth(&[&build(workshop, "tenth.lox")?])?, &[TENFOLD]);
    }
    Ok(())
}
