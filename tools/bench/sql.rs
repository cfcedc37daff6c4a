//! Queries over CSV files, built to executables, against SQLite and DuckDB.

use crate::table::{TENFOLD, Table, Target};
use crate::workshop::{Peer, Workshop};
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

fn run(workshop: &Workshop, works: &[&str], table: &mut Table) -> Result<()> {
    let (has_sqlite, has_duckdb) = (SQLITE.is_installed(table), DUCKDB.is_installed(table));
    workshop.write("customers.csv", &customers())?;
    workshop.write("sales.csv", &sales(SALES))?;
    workshop.write("tenth.csv", &sales(SALES / 10))?;
    for &work in works {
        let file = format!("{work}.sql");
        let query = workshop.read(&file)?;
        let ours = workshop.fastest(&[&workshop.build(&file, &[])?])?;
        table.ours(
            work,
            ours.cost,
            (work == "filter").then_some(Target::Megabytes(32.0)).as_slice(),
        );
        let mut compare = |peer: &Peer, command: &[&str], targets: &[Target]| -> Result<()> {
            let theirs = workshop.fastest(command)?;
            answers::check(work, &ours, peer.name, &theirs)?;
            table.against(peer.name, theirs.cost, targets);
            Ok(())
        };
        if has_sqlite {
            let command = ["sqlite3", "-csv", "-header", ":memory:", ".read import.sqlite", &query];
            compare(&SQLITE, &command, &[Target::Time(0.25)])?;
        }
        if has_duckdb {
            compare(&DUCKDB, &["duckdb", "-csv", "-c", &format!("SET threads = 1; {query}")], &[])?;
        }
        workshop.write("tenth.sql", &query.replace("sales.csv", "tenth.csv"))?;
        table.tenth(workshop.tenth(&[&workshop.build("tenth.sql", &[])?])?, &[TENFOLD]);
    }
    Ok(())
}
