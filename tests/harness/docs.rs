//! The links and the code in the README and under `docs/`. A page's blocks run in order, in one
//! scratch folder that starts with a copy of `examples/`.

use crate::Verdict;
use crate::support::{MDSL, Scratch, checkout, command, compare, files_under, run};
use libtest_mimic::{Failed, Trial};
use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag};
use std::path::{Path, PathBuf};

/// How the lines of a console block start that are run. Others install or test mdsl itself.
const RUNNABLE: [&str; 8] = ["mdsl ", "./", "build/", "cc ", "cd ", "cat ", "echo ", "printf "];

pub fn trials() -> Vec<Trial> {
    let trial = |page: PathBuf| {
        let name = format!("docs::{}", page.file_name().unwrap_or_default().display());
        Trial::test(name, move || check_page(&page))
    };
    pages().map(trial).chain(crate::trials![no_link_is_dead]).collect()
}

fn pages() -> impl Iterator<Item = PathBuf> {
    let files = files_under(&checkout().join("docs")).into_iter();
    let files = files.chain([checkout().join("README.md")]);
    files.filter(|page| page.is_file() && page.extension().is_some_and(|end| end == "md"))
}

/// The anchors of a page's headings, as GitHub spells them.
fn anchors(page: &str) -> Vec<String> {
    let is_kept = |c: &char| c.is_alphanumeric() || matches!(c, ' ' | '-' | '_');
    let headings = Parser::new(page).into_offset_iter().filter_map(|(event, range)| {
        matches!(event, Event::Start(Tag::Heading { .. })).then(|| page[range].to_lowercase())
    });
    let kept = headings.map(|heading| heading.chars().filter(is_kept).collect::<String>());
    kept.map(|heading| heading.trim().replace(' ', "-")).collect()
}

/// Whether a link on `page` leads to a file, and to a heading in it if it names one.
fn leads_somewhere(page: &Path, link: &str) -> bool {
    let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
    let target = if file.is_empty() { page.to_owned() } else { page.with_file_name(file) };
    let has_anchor = |text: String| anchors(&text).iter().any(|known| known == anchor);
    match anchor {
        "" => target.exists(),
        _ => std::fs::read_to_string(target).is_ok_and(has_anchor),
    }
}

fn no_link_is_dead() -> Verdict {
    let mut dead = String::new();
    for page in pages() {
        for event in Parser::new(&std::fs::read_to_string(&page)?) {
            if let Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) = event
                && !dest_url.contains("://")
                && !leads_somewhere(&page, &dest_url)
            {
                dead += &format!("{}: {dest_url}\n", page.display());
            }
        }
    }
    crate::support::ensure(dead.is_empty(), &dead)
}

struct Block {
    line: usize,
    language: String,
    /// From `file=NAME` in the info string.
    file: Option<String>,
    text: String,
}

fn blocks(page: &str) -> Vec<Block> {
    let (mut blocks, mut events) = (Vec::new(), Parser::new(page).into_offset_iter());
    while let Some((event, range)) = events.next() {
        let Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))) = event else { continue };
        let mut text = String::new();
        while let Some((Event::Text(more), _)) = events.next() {
            text += &more;
        }
        let words = info.split_whitespace();
        blocks.push(Block {
            line: page[..range.start].matches('\n').count() + 1,
            language: words.clone().next().unwrap_or_default().to_owned(),
            file: words.clone().find_map(|word| word.strip_prefix("file=")).map(str::to_owned),
            text,
        });
    }
    blocks
}

fn check_page(page: &Path) -> Verdict {
    let scratch = Scratch::with(&[])?;
    scratch.copy(&checkout().join("examples"), "page/examples")?;
    std::fs::create_dir_all(scratch.path("page"))?;
    let mut shell = Shell { folder: scratch.path("page"), status: 0, scratch };
    let (blocks, mut failures) = (blocks(&std::fs::read_to_string(page)?), String::new());
    for (index, block) in blocks.iter().enumerate() {
        let output = blocks.get(index + 1).filter(|next| next.language == "output");
        if let Err(failure) = shell.check(block, output) {
            let message = failure.message().unwrap_or_default();
            failures += &format!("{}:{}: {message}\n", page.display(), block.line);
        }
    }
    crate::support::ensure(failures.is_empty(), &failures)
}

/// A terminal, as the page's reader has it.
struct Shell {
    scratch: Scratch,
    folder: PathBuf,
    /// Of the last command.
    status: i32,
}

impl Shell {
    fn check(&mut self, block: &Block, output: Option<&Block>) -> Verdict {
        let file = match (&block.file, block.language.as_str()) {
            (Some(file), _) => file.clone(),
            (None, language @ ("cps" | "mdsl")) => format!("example.{language}"),
            (None, "console") => return self.session(&block.text),
            (None, _) => return Ok(()),
        };
        self.scratch.write(self.folder.join(&file), &block.text)?;
        match (output, &block.file) {
            (Some(output), _) => self.expect(&format!("mdsl run {file}"), &output.text),
            (None, Some(_)) => Ok(()),
            (None, None) => {
                run(command(MDSL, &self.folder).args(["check", &file]))?.success().map(drop)
            }
        }
    }

    fn session(&mut self, transcript: &str) -> Verdict {
        let mut lines = transcript.split_inclusive('\n').peekable();
        while let Some(line) = lines.next() {
            let shown = std::iter::from_fn(|| lines.next_if(|line| !line.starts_with("$ ")));
            let (typed, shown) = (line.trim_start_matches("$ ").trim(), shown.collect::<String>());
            let through_cargo = typed
                .split_once(" -- ")
                .filter(|_| typed.starts_with("cargo run") && !typed.contains("--example"));
            if let Some((_, args)) = through_cargo {
                self.expect(&format!("mdsl {args}"), &shown)?;
            } else if RUNNABLE.iter().any(|start| typed.starts_with(start)) {
                self.expect(typed, &shown)?;
            }
        }
        Ok(())
    }

    fn expect(&mut self, typed: &str, shown: &str) -> Verdict {
        let got = self.enter(typed)?;
        compare(&format!("the output of `{typed}`"), shown.trim_end(), got.trim_end())
    }

    /// Runs a line, and gives both streams as one. The folder and `$?` carry over to the next.
    fn enter(&mut self, typed: &str) -> Result<String, Failed> {
        let script = format!(
            "exec 2>&1\nmdsl() {{ \"$MDSL\" \"$@\"; }}\n(exit {})\n{typed}\n\
             status=$?\npwd > \"$FOLDER\"\nexit $status",
            self.status
        );
        let mut shell = command("sh", &self.folder);
        shell.args(["-c", &script]).env("MDSL", MDSL).env("FOLDER", self.scratch.path("folder"));
        let outcome = run(&mut shell)?;
        self.folder = self.scratch.read("folder")?.trim_end().into();
        self.status = outcome.status;
        Ok(outcome.stdout)
    }
}
