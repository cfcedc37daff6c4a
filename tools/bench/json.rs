//! `std.json` building values, against two parser generators and serde_json.

use crate::table::{TENFOLD, Table, Target};
use crate::workspace::{CHECKOUT, Peer, Workspace, profile_folder};
use crate::{Group, Result, answers, replies};
use fastrand::Rng;
use std::process::Command;

pub const GROUP: Group = Group {
    name: "json",
    title: "Reading 20 MB of JSON",
    works: &["numbers", "strings", "objects", "tickets", "posts", "orders"],
    run,
};

const BYTES: usize = 20_000_000;

const FLEX: Peer = Peer {
    name: "flex -Cf, bison",
    commands: &["flex", "bison", "gcc"],
    remedy: "install `flex`, `bison` and `gcc`",
};

const SERDE: &str = "serde_json";

/// The works that are like the replies of web services, and so have a target for time against serde_json.
const REPLIES: [&str; 3] = ["tickets", "posts", "orders"];

struct Reader {
    name: &'static str,
    command: String,
    target: Target,
}

fn words(random: &mut Rng, count: usize) -> String {
    let word = |_| (0..random.usize(2..10)).map(|_| random.lowercase()).collect::<String>();
    (0..count).map(word).collect::<Vec<_>>().join(" ")
}

/// Half are integers, and a tenth have an exponent.
fn number(random: &mut Rng) -> String {
    match random.u8(..10) {
        0..5 => (random.i32(..) >> random.u8(..24)).to_string(),
        5..9 => format!("{:.*}", random.usize(1..7), random.f64() * 2000.0 - 1000.0),
        _ => format!("{:.4}e{}", random.f64() * 10.0, random.i8(-9..6)),
    }
}

/// A tenth have an escape, and a tenth have characters beyond ASCII.
fn string(random: &mut Rng) -> String {
    let middle = match random.u8(..40) {
        0 => "\\n",
        1 => "\\\"",
        2 => "\\u00e9",
        3 => "\\ud83d\\ude00",
        4..8 => " größer → ",
        _ => " ",
    };
    let count = random.usize(..8);
    format!("\"{}{middle}{}\"", words(random, 1), words(random, count))
}

fn object(random: &mut Rng) -> String {
    let (id, name, score) = (random.u32(..1_000_000), words(random, 2), random.f64() * 100.0);
    let active = random.bool();
    let tags: Vec<_> = (0..random.u8(..4)).map(|_| format!("\"{}\"", words(random, 1))).collect();
    format!(
        "{{\"id\": {id}, \"name\": \"{name}\", \"score\": {score:.2}, \"active\": {active}, \
         \"tags\": [{}], \"owner\": null}}",
        tags.join(", ")
    )
}

/// An array with each item on a new line.
fn document(work: &str, bytes: usize) -> String {
    let item = match work {
        "numbers" => number,
        "strings" => string,
        "tickets" => replies::ticket,
        "posts" => replies::post,
        "orders" => replies::order,
        _ => object,
    };
    let mut random = Rng::with_seed(1);
    let mut text = format!("[{}", item(&mut random));
    while text.len() < bytes {
        text += ",\n";
        text += &item(&mut random);
    }
    text + "]\n"
}

/// Builds the peers in Rust beside mdsl's own build, and gives the folder that holds them.
fn build_rust_peers() -> Result<Option<String>> {
    let folder = profile_folder()?.with_file_name("peers");
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["build", "--quiet", "--release", "--examples", "--locked"]);
    cargo.arg("--target-dir").arg(&folder);
    let built = cargo.current_dir(format!("{CHECKOUT}/tools/bench/peers")).status();
    let programs = format!("{}/release/examples", folder.display());
    Ok(built.is_ok_and(|it| it.success()).then_some(programs))
}

fn build_peers(workspace: &Workspace, table: &mut Table) -> Result<Vec<Reader>> {
    let mut peers = Vec::new();
    let mut add = |name, command, target| peers.push(Reader { name, command, target });
    if FLEX.is_installed(table) {
        workspace.once(&["bison", "-d", "json.y"])?;
        workspace.once(&["flex", "-Cf", "json.l"])?;
        workspace.once(&["gcc", "-O2", "json.tab.c", "lex.yy.c", "-o", "with-flex", "-lm"])?;
        add(FLEX.name, "./with-flex".into(), Target::Time(1.0));
    }
    if let Some(folder) = build_rust_peers()? {
        add("LALRPOP, logos", format!("{folder}/with-lalrpop"), Target::Time(1.0));
        add(SERDE, format!("{folder}/with-serde"), Target::Memory(1.0));
    } else {
        table.skip("LALRPOP and serde_json", "Cargo could not build `tools/bench/peers`");
    }
    Ok(peers)
}

fn run(workspace: &Workspace, works: &[&str], table: &mut Table) -> Result<()> {
    let peers = build_peers(workspace, table)?;
    let program = workspace.build("read.mdsl", &[])?;
    for &work in works {
        let file = format!("{work}.json");
        workspace.write(&file, &document(work, BYTES))?;
        workspace.write("tenth.json", &document(work, BYTES / 10))?;
        let digest = workspace.once(&[&program, &file, "digest"])?;
        table.ours(work, workspace.fastest(&[&program, &file])?.cost, &[]);
        for Reader { name, command, target } in &peers {
            answers::check(work, &digest, name, &workspace.once(&[command, &file, "digest"])?)?;
            let mut targets = vec![*target];
            if *name == SERDE && REPLIES.contains(&work) {
                targets.push(Target::Time(0.7));
            }
            table.against(name, workspace.fastest(&[command, &file])?.cost, &targets);
        }
        table.tenth(workspace.tenth(&[&program, "tenth.json"])?, &[TENFOLD]);
    }
    Ok(())
}
