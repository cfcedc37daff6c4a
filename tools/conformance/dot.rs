//! Graphviz's sample graphs: after a header, each line of `expected.tsv` has a file, its number of
//! nodes and its number of edges. Each graph must also stay the same when written and read again.

use crate::mdsl::Mdsl;
use crate::{Result, Tally};
use std::path::Path;

pub fn check(mdsl: &Mdsl, folder: &Path, tally: &mut Tally) -> Result<()> {
    let table = std::fs::read_to_string(folder.join("expected.tsv"))?;
    let cases: Vec<_> = table.lines().skip(1).filter_map(|line| line.split_once('\t')).collect();
    let files: Vec<_> = cases.iter().map(|(name, _)| folder.join(name)).collect();
    for ((name, counts), reading) in cases.into_iter().zip(mdsl.read("dot", &files)?) {
        let expected = format!("[{},true]", counts.replace('\t', ","));
        let fault = match reading {
            Ok(got) if got == expected => None,
            Ok(got) => Some(format!("[nodes, edges, survives writing] is {got}, not {expected}")),
            Err(message) => Some(format!("refused with {message}")),
        };
        tally.record(name, fault);
    }
    Ok(())
}
