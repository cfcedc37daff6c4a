//! The language server: what the diagnostics after an edit cost, and its memory over many edits.

use crate::measure::Cost;
use crate::table::{Table, Target};
use crate::workspace::{CHECKOUT, Workspace};
use crate::{Group, Result};
use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};
use std::fs;
use std::io::BufReader;
use std::process::{Child, ChildStdout, Stdio};
use std::time::Instant;

pub const GROUP: Group = Group {
    name: "lsp",
    title: "The language server",
    works: &["guest", "script", "errors", "memory"],
    run,
};

const LINES: usize = 5_000;

/// So many edits are averaged, as the system counts a process's time in ticks.
const ROUNDS: u32 = 10;
const TICKS_PER_SECOND: f64 = 100.0;

const TWICE: Target = Target::Time(2.0);

/// A server with one open file.
struct Session {
    server: Child,
    replies: BufReader<ChildStdout>,
    uri: String,
    version: i32,
}

impl Session {
    fn start(workspace: &Workspace, file: &str, text: &str) -> Result<Session> {
        let mut command = workspace.command(&workspace.mdsl);
        let mut server = command.arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        let replies = BufReader::new(server.stdout.take().ok_or("the server has no output")?);
        let folder = command.get_current_dir().ok_or("the server has no folder")?;
        let uri = format!("file://{}", folder.join(file).display());
        let document = json!({"uri": uri, "languageId": "", "version": 0, "text": text});
        let mut session = Session { server, replies, uri, version: 0 };
        session.request("initialize", json!({"capabilities": {}}))?;
        session.notify("textDocument/didOpen", json!({"textDocument": document}))?;
        session.diagnostics().map(|_| session)
    }

    fn send(&mut self, message: Message) -> Result<()> {
        Ok(message.write(self.server.stdin.as_mut().ok_or("the server has no input")?)?)
    }

    fn receive(&mut self) -> Result<Message> {
        Ok(Message::read(&mut self.replies)?.ok_or("the server has ended")?)
    }

    fn notify(&mut self, method: &str, params: Value) -> Result<()> {
        self.send(Notification::new(method.to_owned(), params).into())
    }

    fn request(&mut self, method: &str, params: Value) -> Result<()> {
        self.send(Request::new(0.into(), method.to_owned(), params).into())?;
        loop {
            if let Message::Response(response) = self.receive()? {
                return Ok(response.response_result.map(drop).map_err(|error| error.message)?);
            }
        }
    }

    /// Waits for those of the present version, and counts them.
    fn diagnostics(&mut self) -> Result<usize> {
        loop {
            if let Message::Notification(Notification { params, .. }) = self.receive()?
                && params["version"] == self.version
            {
                return Ok(params["diagnostics"].as_array().map_or(0, Vec::len));
            }
        }
    }

    /// Types a space at the start of the second line, and counts the diagnostics that follow.
    fn edit(&mut self) -> Result<usize> {
        self.version += 1;
        let at = json!({"line": 1, "character": 0});
        let changes = json!([{"range": {"start": at, "end": at}, "text": " "}]);
        let document = json!({"uri": self.uri, "version": self.version});
        self.notify(
            "textDocument/didChange",
            json!({"textDocument": document, "contentChanges": changes}),
        )?;
        self.diagnostics()
    }

    /// The time of the server and its workers so far, and the server's own peak memory.
    fn cost(&self) -> Result<Cost> {
        let read = |file| fs::read_to_string(format!("/proc/{}/{file}", self.server.id()));
        let (times, status) = (read("stat")?, read("status")?);
        let fields = times.rsplit(')').next().unwrap_or_default().split_whitespace();
        let ticks: f64 = fields.skip(11).take(4).flat_map(str::parse::<f64>).sum();
        let peak = status.split_whitespace().skip_while(|&word| word != "VmHWM:").nth(1);
        let kilobytes: f64 = peak.ok_or("the system gives no peak memory")?.parse()?;
        Ok(Cost { seconds: ticks / TICKS_PER_SECOND, megabytes: kilobytes * 1024.0 / 1e6 })
    }

    fn finish(mut self) -> Result<()> {
        self.request("shutdown", Value::Null)?;
        self.notify("exit", Value::Null)?;
        Ok(self.server.wait().map(drop)?)
    }
}

fn guest(lines: usize) -> String {
    let group = |n| {
        format!(
            "let v{n} = total + {n};\nwhile v{n} < 9 {{\n  v{n} = v{n} * 2 + 1;\n}}\ntotal = total + v{n};\n"
        )
    };
    format!("#lang tiny\nlet total = 0;\n{}", (0..lines / 5).map(group).collect::<String>())
}

fn script(lines: usize) -> String {
    let function = |n: usize| {
        let body = format!(
            "  var sum = 0;\n  for x in xs {{ sum = sum + x * {n}; }}\n  f{}([sum])",
            n / 2
        );
        format!("fn f{n}(xs) {{\n{body}\n}}\n")
    };
    (0..lines / 5).map(function).collect()
}

/// Both the server and the command are given texts that the cache has not seen.
fn against_check(
    workspace: &Workspace,
    table: &mut Table,
    [work, file, text]: [&str; 3],
    errors: usize,
) -> Result<()> {
    let (mut session, mut text) = (Session::start(workspace, file, text)?, text.to_owned());
    let check = format!("\"$0\" check {file}; test $? = {}", errors.min(1));
    let (before, mut waits) = (session.cost()?, [0.0; 2]);
    let mut theirs = Cost { seconds: 0.0, megabytes: 0.0 };
    text += &" ".repeat(fastrand::usize(..4096));
    for _ in 0..ROUNDS {
        text.push(' ');
        workspace.write(file, &text)?;
        let started = Instant::now();
        if session.edit()? != errors {
            return Err(format!("{file} should have {errors} diagnostics").into());
        }
        let between = Instant::now();
        let cost = workspace.once(&["sh", "-c", &check, &workspace.mdsl])?.cost;
        waits = [
            waits[0] + (between - started).as_secs_f64(),
            waits[1] + between.elapsed().as_secs_f64(),
        ];
        theirs = Cost { seconds: theirs.seconds + cost.seconds / f64::from(ROUNDS), ..cost };
    }
    let after = session.cost()?;
    table.ours(
        work,
        Cost { seconds: (after.seconds - before.seconds) / f64::from(ROUNDS), ..after },
        &[],
    );
    table.against("mdsl check", theirs, &[TWICE]);
    table.summary("", "mdsl check, by the clock", waits[0] / waits[1], TWICE);
    session.finish()
}

fn memory(workspace: &Workspace, table: &mut Table) -> Result<()> {
    let mut session = Session::start(workspace, "small.tiny", &guest(LINES / 10))?;
    let at = json!({"textDocument": {"uri": session.uri}, "position": {"line": 2, "character": 4}});
    let mut cost_after = |edits| {
        for round in 0..edits {
            session.edit()?;
            if round % 5 == 0 {
                session.request("textDocument/semanticTokens/full", at.clone())?;
                session.request("textDocument/definition", at.clone())?;
            }
        }
        session.cost()
    };
    let early = cost_after(100)?;
    table.ours("1,000 edits", cost_after(900)?, &[]);
    table.against("mdsl, the first 100", early, &[Target::Memory(1.2)]);
    session.finish()
}

fn run(workspace: &Workspace, works: &[&str], table: &mut Table) -> Result<()> {
    workspace
        .write("tiny.mdsl", &fs::read_to_string(format!("{CHECKOUT}/examples/tiny/tiny.mdsl"))?)?;
    let broken = guest(LINES).replace("v100 * 2", "v100 * *").replace("v900 < 9", "v900 9");
    works.iter().try_for_each(|&work| match work {
        "guest" => {
            against_check(workspace, table, ["5,000 lines of Tiny", "a.tiny", &guest(LINES)], 0)
        }
        "script" => {
            against_check(workspace, table, ["5,000 lines of script", "a.mdsl", &script(LINES)], 0)
        }
        "errors" => {
            against_check(workspace, table, ["Tiny, with two errors", "b.tiny", &broken], 2)
        }
        _ => memory(workspace, table),
    })
}
