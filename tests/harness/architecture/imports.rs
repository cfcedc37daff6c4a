//! Which of a crate's top-level modules import which.
//!
//! This reads tokens and not syntax trees, so it also sees the paths inside macros. A path counts
//! if it starts at the crate's root, by `crate::` or by enough `super::`. Code under `#[cfg(test)]`
//! does not count, and nor do the items that the root itself defines.

use crate::support::files_under;
use libtest_mimic::Failed;
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::fs;
use std::path::Path;

/// For each top-level module, the others that it imports.
pub struct Graph(BTreeMap<String, BTreeSet<String>>);

impl Graph {
    pub fn of_crate(root_file: &Path) -> Result<Graph, Failed> {
        let (root, folder) = (read(root_file)?, root_file.parent().unwrap_or(root_file));
        // For each module, its files' tokens, and how far below the root each of those lies.
        let mut modules = BTreeMap::new();
        for declaration in root.windows(3).filter(|it| is(&it[0], "mod") && is(&it[2], ";")) {
            let name = declaration[1].to_string();
            let mut paths = files_under(&folder.join(&name));
            paths.push(folder.join(format!("{name}.rs")));
            let mut files = Vec::new();
            for path in
                paths.iter().filter(|it| it.is_file() && it.extension() == Some("rs".as_ref()))
            {
                let depth = path.strip_prefix(folder)?.iter().count();
                files.push((read(path)?, depth - usize::from(path.ends_with("mod.rs"))));
            }
            modules.insert(name, files);
        }

        // The module that each name in the root stands for, or is re-exported from.
        let mut owners: BTreeMap<_, _> =
            modules.keys().map(|it| (it.clone(), it.clone())).collect();
        for (at, _) in root.iter().enumerate().filter(|(_, token)| is(token, "use")) {
            let path: Vec<_> =
                root[at + 1..].iter().take_while(|it| !is(it, ";")).cloned().collect();
            let first =
                path.iter().find(|it| !["crate", "self", ":"].iter().any(|skip| is(it, skip)));
            let Some((module, files)) = first.and_then(|it| modules.get_key_value(&it.to_string()))
            else {
                continue;
            };
            let mut names = leaves(&path);
            if names.contains(&"*".to_owned()) {
                names.extend(files.iter().flat_map(|(tokens, _)| definitions(tokens)));
            }
            for name in names {
                owners.entry(name).or_insert_with(|| module.clone());
            }
        }

        let imports = modules.iter().map(|(module, files)| {
            let names = files.iter().flat_map(|(tokens, depth)| names_in_root(tokens, *depth));
            let imported = names.filter_map(|name| owners.get(&name).cloned());
            (module.clone(), imported.filter(|other| other != module).collect())
        });
        Ok(Graph(imports.collect()))
    }

    /// A shortest cycle through each module that is on one, unless an earlier cycle has shown it.
    pub fn cycles(&self) -> Vec<String> {
        let (mut shown, mut cycles) = (BTreeSet::new(), Vec::new());
        for module in self.0.keys() {
            if let Some(cycle) = self.cycle_through(module).filter(|_| !shown.contains(&**module)) {
                cycles.push(cycle.join(" -> "));
                shown.extend(cycle);
            }
        }
        cycles
    }

    /// By breadth-first search.
    fn cycle_through<'a>(&'a self, start: &'a str) -> Option<Vec<&'a str>> {
        let (mut paths, mut seen) = (VecDeque::from([vec![start]]), BTreeSet::new());
        while let Some(path) = paths.pop_front() {
            for next in self.0[*path.last()?].iter().filter(|&next| seen.insert(next)) {
                let longer = [&path[..], &[next.as_str()]].concat();
                if next == start {
                    return Some(longer);
                }
                paths.push_back(longer);
            }
        }
        None
    }
}

fn read(file: &Path) -> Result<Vec<TokenTree>, Failed> {
    let stream = fs::read_to_string(file)?.parse();
    Ok(without_tests(stream.map_err(|error| format!("{}: {error}", file.display()))?))
}

/// Leaves out each item that is marked `#[cfg(test)]`.
fn without_tests(stream: TokenStream) -> Vec<TokenTree> {
    let is_mark = |token: &TokenTree| {
        inside(token, Delimiter::Bracket)
            .is_some_and(|it| it.to_string().replace(' ', "") == "cfg(test)")
    };
    let (mut tokens, mut kept) = (stream.into_iter(), Vec::new());
    while let Some(token) = tokens.next() {
        if is_mark(&token) {
            tokens.find(|it| is(it, ";") || inside(it, Delimiter::Brace).is_some());
        } else {
            kept.push(token);
        }
    }
    kept
}

fn is(token: &TokenTree, text: &str) -> bool {
    matches!(token, TokenTree::Ident(_) | TokenTree::Punct(_)) && token.to_string() == text
}

fn inside(token: &TokenTree, delimiter: Delimiter) -> Option<TokenStream> {
    match token {
        TokenTree::Group(group) if group.delimiter() == delimiter => Some(group.stream()),
        _ => None,
    }
}

/// The paths in `{a::b, c}`; or else the token, as a path by itself.
fn branches(token: &TokenTree) -> Vec<Vec<TokenTree>> {
    let tokens =
        inside(token, Delimiter::Brace).map_or_else(|| vec![token.clone()], Vec::from_iter);
    tokens.split(|it| is(it, ",")).filter(|path| !path.is_empty()).map(Vec::from).collect()
}

/// The names that a `use` of this path binds.
fn leaves(path: &[TokenTree]) -> Vec<String> {
    match path.last() {
        Some(group @ TokenTree::Group(_)) => {
            branches(group).iter().flat_map(|it| leaves(it)).collect()
        }
        last => Vec::from_iter(last.map(TokenTree::to_string)),
    }
}

/// The names of the items that a file defines.
fn definitions(tokens: &[TokenTree]) -> Vec<String> {
    let keywords = ["const", "enum", "fn", "static", "struct", "trait", "type"];
    let pairs = tokens.windows(2).filter(|pair| keywords.iter().any(|it| is(&pair[0], it)));
    pairs.map(|pair| pair[1].to_string()).collect()
}

/// What follows `word::` at the start of `tokens`.
fn after<'a>(word: &str, tokens: &'a [TokenTree]) -> Option<&'a [TokenTree]> {
    let [first, colon, other, rest @ ..] = tokens else { return None };
    (is(first, word) && is(colon, ":") && is(other, ":")).then_some(rest)
}

/// The names in the crate's root that `tokens` mention, in a module that lies `depth` below it.
fn names_in_root(tokens: &[TokenTree], depth: usize) -> Vec<String> {
    let mut names = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        let by_super = || (0..depth).try_fold(&tokens[at..], |rest, _| after("super", rest));
        if let Some([next, ..]) = after("crate", &tokens[at..]).or_else(by_super) {
            names.extend(branches(next).iter().map(|path| path[0].to_string()));
        }
        if let TokenTree::Group(group) = token {
            let is_module = at >= 2 && is(&tokens[at - 2], "mod");
            names.extend(names_in_root(
                &without_tests(group.stream()),
                depth + usize::from(is_module),
            ));
        }
    }
    names
}
