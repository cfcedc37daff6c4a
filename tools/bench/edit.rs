//! How long one waits for mdsl: after an edit to a grammar or to a large project, and when the
//! cache is empty.

use crate::measure::Run;
use crate::table::{TENFOLD, Table, Target};
use crate::workspace::{Peer, Workspace};
use crate::{Group, Result, answers, project};
use fastrand::Rng;

pub const GROUP: Group = Group {
    name: "edit",
    title: "From source to result",
    works: &["grammar", "first-grammar", "first-query", "rebuild"],
    run,
};

const LINES: usize = 1_000;

const FLEX: Peer = Peer {
    name: "flex, bison, gcc -O0",
    commands: &["flex", "bison", "gcc"],
    remedy: "install `flex`, `bison` and `gcc`",
};

fn sums(lines: usize) -> String {
    let mut random = Rng::with_seed(1);
    let line = |_| {
        let [a, b, c, d, e] = std::array::from_fn(|_| random.u16(1..1000));
        format!("({a} + {b}) * {c} - {d} / {e};\n")
    };
    (0..lines).map(line).collect()
}

/// Makes the sum in `file`, whose text was `original`, start from `start`.
fn edit(workspace: &Workspace, file: &str, original: &str, start: u32) -> Result<()> {
    workspace.write(file, &original.replacen("total = 0;", &format!("total = {start};"), 1))
}

fn after_edit(workspace: &Workspace, table: &mut Table) -> Result<()> {
    const PEER: &str =
        "bison -d calc.y && flex calc.l && gcc -O0 calc.tab.c lex.yy.c -o calc && ./calc sums.txt";
    let (grammar, peer_grammar) = (workspace.read("calc.mdsl")?, workspace.read("calc.y")?);
    let run_on = |input| workspace.once(&[&workspace.mdsl, "run", "--lang", "calc.mdsl", input]);
    // No edit repeats an earlier one, which the cache would know.
    let mut start = fastrand::u32(..1 << 30);
    let mut edit_and_run = |input| -> Result<Run> {
        start += 1;
        edit(workspace, "calc.mdsl", &grammar, start)?;
        run_on(input)
    };
    edit_and_run("sums.txt")?;
    let tenth = workspace.fastest_of(|| edit_and_run("tenth.txt"))?;
    table.ours("edit a grammar", workspace.fastest_of(|| edit_and_run("sums.txt"))?.cost, &[]);
    if FLEX.is_installed(table) {
        edit(workspace, "calc.y", &peer_grammar, start)?;
        let theirs = workspace.fastest(&["sh", "-c", PEER])?;
        answers::check("edit", &run_on("sums.txt")?, FLEX.name, &theirs)?;
        table.against(FLEX.name, theirs.cost, &[Target::Time(0.5)]);
    }
    table.tenth(tenth.cost, &[TENFOLD]);
    workspace.write("calc.mdsl", &grammar)
}

/// `args` are those of `mdsl run`. Before the second run, `old` becomes `new` in `file`.
fn first_run(
    workspace: &Workspace,
    table: &mut Table,
    work: &str,
    args: &[&str],
    [file, old, new]: [&str; 3],
) -> Result<()> {
    let command = [&[&workspace.mdsl, "run"], args].concat();
    let original = workspace.read(file)?;
    let first = workspace.fastest_of(|| workspace.with_empty_cache(&command))?;
    table.ours(work, first.cost, &[]);
    let second = workspace.fastest_of(|| {
        workspace.empty_cache()?;
        workspace.once(&command)?;
        workspace.write(file, &original.replacen(old, new, 1))?;
        let second = workspace.once(&command);
        workspace.write(file, &original)?;
        second
    })?;
    if second.output == first.output {
        return Err(format!("{work}: the edit changes nothing").into());
    }
    table.against("mdsl, run after an edit", second.cost, &[Target::Time(3.0)]);
    let again = workspace.fastest(&command)?;
    answers::check(work, &first, "its next run", &again)?;
    table.against("mdsl, run again", again.cost, &[]);
    Ok(())
}

fn rebuild(workspace: &Workspace, table: &mut Table) -> Result<()> {
    // Gives the cost of the build, and what the executable prints.
    let build = || -> Result<Run> {
        let cost = workspace.once(&[&workspace.mdsl, "build", project::MAIN, "-o", "built"])?.cost;
        Ok(Run { cost, output: workspace.once(&["./built"])?.output })
    };
    let mut rebuilds = Vec::new();
    let first = workspace.fastest_of(|| {
        workspace.empty_cache()?;
        project::write(workspace)?;
        let first = build()?;
        project::edit(workspace)?;
        rebuilds.push(build()?);
        Ok(first)
    })?;
    let second = workspace.fastest_of(|| Ok(rebuilds.pop().ok_or("a rebuild is missing")?))?;
    if second.output.trim().parse::<i64>()? != first.output.trim().parse::<i64>()? + 1 {
        return Err("the rebuilt project does not show the edit".into());
    }
    table.ours("rebuild 9,500 lines after an edit", second.cost, &[]);
    table.against("mdsl, the first build", first.cost, &[Target::Time(0.2)]);
    Ok(())
}

fn run(workspace: &Workspace, works: &[&str], table: &mut Table) -> Result<()> {
    workspace.write("sums.txt", &sums(LINES))?;
    workspace.write("tenth.txt", &sums(LINES / 10))?;
    for &work in works {
        match work {
            "grammar" => after_edit(workspace, table)?,
            "first-grammar" => {
                let args = ["--lang", "calc.mdsl", "sums.txt"];
                first_run(
                    workspace,
                    table,
                    "a grammar, empty cache",
                    &args,
                    ["calc.mdsl", "total = 0", "total = 1"],
                )?;
            }
            "first-query" => {
                let edit = ["pets.sql", "avg(", "max("];
                first_run(workspace, table, "a query, empty cache", &["pets.sql"], edit)?;
            }
            _ => rebuild(workspace, table)?,
        }
    }
    Ok(())
}
