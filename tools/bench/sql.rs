//! Queries over CSV files, built to executables, against SQLite and DuckDB.

use crate::table::{TENFOLD, Table, Target};
use crate::workspace::{Peer, Workspace};
use crate::{Group, Result, answers};
use fastrand::Rng;

pub const GROUP: Group = Group {
    name: "sql",
    title: "Queries over a million rows of CSV",
    works: &["filter", "group", "join", "top"],
    run,
};

const SALES: usize = 1_000_000;
const CUSTOMERS: usize = 10_000;

const SQLITE: Peer = Peer { name: "sqlite3", commands: &["sqlite3"], remedy: "install `sqlite3`" };
const DUCKDB: Peer = Peer {
    name: "DuckDB, one thread",
    commands: &["duckdb"],
    remedy: "put DuckDB's command line, `duckdb`, on the `PATH`",
};

fn sales(rows: usize) -> String {
    const REGIONS: [&str; 5] = ["north", "east", "south", "west", "centre"];
    let mut random = Rng::with_seed(1);
    let row = |id| {
        let (customer, region) = (random.usize(..CUSTOMERS), REGIONS[random.usize(..5)]);
        let (product, quantity, price) = (random.u8(..200), random.u8(1..21), random.f64() * 1e3);
        format!("{id},{customer},{region},item-{product},{quantity},{price:.2}\n")
    };
    "id,customer,region,product,quantity,price\n".to_owned()
        + &(0..rows).map(row).collect::<String>()
}

fn customers() -> String {
    let mut random = Rng::with_seed(2);
    let row = |id| format!("{id},customer-{id},country-{}\n", random.u8(..40));
    "id,name,country\n".to_owned() + &(0..CUSTOMERS).map(row).collect::<String>()
}

fn run(workspace: &Workspace, works: &[&str], table: &mut Table) -> Result<()> {
    let (has_sqlite, has_duckdb) = (SQLITE.is_installed(table), DUCKDB.is_installed(table));
    workspace.write("customers.csv", &customers())?;
    workspace.write("sales.csv", &sales(SALES))?;
    workspace.write("tenth.csv", &sales(SALES / 10))?;
    for &work in works {
        let file = format!("{work}.sql");
        let query = workspace.read(&file)?;
        let (program, on_one_thread) =
            (workspace.build(&file, &[])?, format!("SET threads = 1; {query}"));
        let sqlite = vec!["sqlite3", "-csv", "-header", ":memory:", ".read import.sqlite", &query];
        let duckdb = vec!["duckdb", "-csv", "-c", &on_one_thread];
        let peers = [
            has_sqlite.then_some((SQLITE.name, sqlite, Some(Target::Time(0.25)))),
            has_duckdb.then_some((DUCKDB.name, duckdb, None)),
        ];
        let peers: Vec<_> = peers.into_iter().flatten().collect();
        let mut commands = vec![vec![program.as_str()]];
        commands.extend(peers.iter().map(|(_, command, _)| command.clone()));
        let runs = workspace.in_turn(&commands)?;
        let memory = (work == "filter").then_some(Target::Megabytes(32.0));
        table.ours(work, runs[0].cost, memory.as_slice());
        for ((name, _, target), theirs) in peers.iter().zip(&runs[1..]) {
            answers::check(work, &runs[0], name, theirs)?;
            table.against(name, theirs.cost, target.as_slice());
        }
        workspace.write("tenth.sql", &query.replace("sales.csv", "tenth.csv"))?;
        table.tenth(workspace.tenth(&[&workspace.build("tenth.sql", &[])?])?, &[TENFOLD]);
    }
    Ok(())
}
