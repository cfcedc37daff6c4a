//! That whatever is public stands in the manual and in the suite. The names come from the product
//! itself, so a new one fails here until it is either promised or made private.

use super::suite;
use crate::Verdict;
use crate::support::{Scratch, checkout, ensure, entries, files_under};
use libtest_mimic::{Failed, Trial};
use mdsl_runtime::PrimId;
use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};
use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

/// These serve work on mdsl itself. The manual has them, and promises nothing about them.
const FOR_CONTRIBUTORS: [&str; 2] = ["bootstrap", "MDSL_HOME"];

/// A public name. The files that count as using or describing it must also mention `within`.
struct Name {
    word: String,
    within: String,
}

type Names = Result<Vec<Name>, Failed>;

pub fn trials() -> Vec<Trial> {
    let trial =
        |title: &str, page: &'static str, programs: &'static [&str], names: fn() -> Names| {
            let title = format!("compatibility::covers_{title}");
            Trial::test(title, move || check(page, programs, names()?))
        };
    vec![
        trial("the_library", ".md", &[".mdsl", ".mu", ".sh", ".cps"], library),
        trial("built_in_functions", "script.md", &[".mdsl"], built_ins),
        trial("primitives", "core.md", &[".cps"], primitives),
        trial("commands_and_flags", ".md", &[".sh"], commands),
        trial("the_environment", ".md", &[".sh"], variables),
        trial("the_manifest", "projects.md", &[".sh"], manifest_keys),
        trial("the_header", "embedding.md", &[".c"], header),
        trial("the_crate", "embedding.md", &[".rs"], methods),
    ]
}

/// `page` and `programs` say how the names of the files end that are searched.
fn check(page: &str, programs: &[&str], names: Vec<Name>) -> Verdict {
    ensure(!names.is_empty(), "no names were found")?;
    let reduced = |texts: Vec<String>, part: fn(&str) -> String| -> Vec<_> {
        texts.into_iter().map(|text| (part(&text), text)).collect()
    };
    let pages = reduced(texts(&checkout().join("docs"), &[page]), quoted);
    let programs = reduced(texts(&suite(), programs), uses);
    let mut faults = BTreeSet::new();
    for Name { word, within } in names {
        let has_it = |(part, text): &(String, String)| {
            text.contains(&within) && words(part).any(|it| it == word)
        };
        if !pages.iter().any(has_it) {
            faults.insert(format!("docs/ lacks {within} {word}\n"));
        }
        let is_promised = !FOR_CONTRIBUTORS.iter().any(|it| *it == word || *it == within);
        if is_promised && !programs.iter().any(has_it) {
            faults.insert(format!("tests/compatibility/ lacks {within} {word}\n"));
        }
    }
    ensure(faults.is_empty(), &String::from_iter(faults))
}

fn texts(folder: &Path, endings: &[&str]) -> Vec<String> {
    let is_wanted = |file: &Path| endings.iter().any(|it| file.to_string_lossy().ends_with(it));
    let files = files_under(folder).into_iter().filter(|file| is_wanted(file));
    files.filter_map(|file| fs::read_to_string(file).ok()).collect()
}

/// Names, flags and primitives.
fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|it: char| !it.is_alphanumeric() && !"_-$".contains(it)).filter(|it| !it.is_empty())
}

/// What a page sets as code.
fn quoted(page: &str) -> String {
    let (mut code, mut is_in_block) = (String::new(), false);
    for event in Parser::new_ext(page, Options::ENABLE_TABLES) {
        match event {
            Event::Start(Tag::CodeBlock(_)) => is_in_block = true,
            Event::End(TagEnd::CodeBlock) => is_in_block = false,
            Event::Code(text) => code += &format!("{text} "),
            Event::Text(text) if is_in_block => code += &text,
            _ => {}
        }
    }
    code
}

/// A program without its imports and comments.
fn uses(program: &str) -> String {
    let lines =
        program.lines().filter(|line| !line.starts_with("import ") && !line.starts_with("# "));
    lines.filter_map(|line| line.split("//").next()).collect::<Vec<_>>().join(" ")
}

fn names<'a>(within: &str, words: impl IntoIterator<Item = &'a str>) -> Vec<Name> {
    words.into_iter().map(|word| Name { word: word.into(), within: within.into() }).collect()
}

fn output_of(scratch: &Scratch, program: &str, arguments: &[&str]) -> Result<String, Failed> {
    scratch.write("list.mdsl", program)?;
    scratch.mdsl(&[&["run", "--interpret", "list.mdsl", "--"], arguments].concat())?.success()
}

/// The exports of every module that a user can import.
fn library() -> Names {
    let root = checkout().join("stdlib");
    let name = |file: &Path| {
        Some(format!("std.{}", file.strip_prefix(&root).ok()?.with_extension("").to_str()?))
    };
    let modules = files_under(&root).into_iter().filter_map(|file| name(&file));
    let modules: Vec<_> =
        modules.map(|it| it.replace('/', ".")).chain(["langdsl".into()]).collect();
    let program = "fn main(modules) {
      for module in modules {
        let [exports, _] = attempt(fn() { core { $import module return } });
        if exports != nil { print(module, !keys(exports)); }
      }
    }";
    let modules: Vec<_> = modules.iter().map(String::as_str).collect();
    let listed = output_of(&Scratch::with(&[])?, program, &modules)?;
    let lines = listed.lines().filter_map(|line| line.split_once(' '));
    Ok(lines.flat_map(|(module, exports)| names(module, exports.split(' '))).collect())
}

fn built_ins() -> Names {
    let scratch = Scratch::with(&[])?;
    scratch.copy(&checkout().join("langdsl"), "")?;
    let program = "import script.builtins; fn main() { print(!keys(builtins.all())) }";
    Ok(names("", words(&output_of(&scratch, program, &[])?)))
}

/// Those with no `$`, and those with one that the manual's tables of primitives have.
fn primitives() -> Names {
    let page = fs::read_to_string(checkout().join("docs/core.md"))?;
    let is_public = |name: &&str| {
        name.starts_with(char::is_alphabetic)
            || name.len() > 2 && page.contains(&format!("| `{name} "))
    };
    Ok(names("", PrimId::all().map(|id| id.get().name).filter(is_public)))
}

/// What `--help` shows.
fn commands() -> Names {
    let scratch = Scratch::with(&[])?;
    let flags = |command: &str, help: &str| {
        let lines = help.lines().map(str::trim).filter(|line| line.starts_with('-'));
        let flags = lines.filter_map(|line| line.split("  ").next()).flat_map(words);
        names(command, flags.filter(|word| word.starts_with('-') && word.len() > 1))
    };
    let help = scratch.mdsl(&["--help"])?.success()?;
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let mut found = flags("", &help);
    for command in listed.map_while(|line| words(line).next()).filter(|it| *it != "help") {
        found.extend(names("", [command]));
        let within = if FOR_CONTRIBUTORS.contains(&command) { command } else { "" };
        found.extend(flags(within, &scratch.mdsl(&["help", command])?.success()?));
    }
    Ok(found)
}

/// Each `MDSL_…` that is a whole string in the product, but for what only its build reads.
fn variables() -> Names {
    let crates = ["stage0", "tools"].into_iter().flat_map(|it| entries(&checkout().join(it)));
    let folders = crates.map(|it| it.join("src"));
    let folders = folders.chain(["tools/api", "tools/cli"].map(|it| checkout().join(it)));
    let sources: String = folders.flat_map(|folder| texts(&folder, &[".rs"])).collect();
    let starts = sources.match_indices("\"MDSL_").map(|(at, _)| at);
    let starts = starts.filter(|at| !sources[..*at].ends_with("env!("));
    let strings = starts.filter_map(|at| sources[at + 1..].split('"').next());
    Ok(names("", strings.filter(|text| words(text).next() == Some(text))))
}

/// What the errors for an unknown key offer instead.
fn manifest_keys() -> Names {
    let mut found = Vec::new();
    for table in ["", "[package]", "[[bin]]", "[dependencies.a]"] {
        let scratch = Scratch::with(&[("mdsl.toml", &format!("{table}\nunknown = 1"))])?;
        let said = scratch.mdsl(&["check"])?.stderr;
        let (_, offered) = said.split_once("expected").ok_or(said.as_str())?;
        found
            .extend(names("mdsl.toml", words(&quoted(offered.lines().next().unwrap_or_default()))));
    }
    Ok(found)
}

fn header() -> Names {
    let header = fs::read_to_string(checkout().join("tools/native/src/c/mdsl.h"))?;
    let is_public = |word: &&str| word.to_lowercase().starts_with("mdsl_") && *word != "MDSL_H";
    Ok(names("", words(&header).filter(is_public)))
}

fn methods() -> Names {
    let sources = texts(&checkout().join("tools/api"), &[".rs"]).concat();
    let items = ["pub fn ", "pub struct ", "pub enum "].into_iter();
    let items = items.flat_map(|keyword| sources.split(keyword).skip(1));
    Ok(names("", items.filter_map(|item| words(item).next())))
}
