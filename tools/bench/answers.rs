//! Whether two programs gave the same answer.

use crate::Result;
use crate::measure::Run;

/// Sums of floats depend on their order, and programs print different numbers of digits.
const TOLERANCE: f64 = 1e-11;

fn words(output: &str) -> impl Iterator<Item = &str> {
    output.split(|it: char| it.is_whitespace() || it == ',').filter(|word| !word.is_empty())
}

fn same(ours: &str, theirs: &str) -> bool {
    let has_fraction = ours.contains('.') || theirs.contains('.');
    match (ours.parse::<f64>(), theirs.parse::<f64>()) {
        (Ok(a), Ok(b)) if has_fraction => (a - b).abs() <= TOLERANCE * a.abs(),
        _ => ours == theirs,
    }
}

/// Fails unless both printed the same words and numbers, and at least one.
pub fn check(work: &str, ours: &Run, peer: &str, theirs: &Run) -> Result<()> {
    const END: &str = "nothing more";
    if ours.output.trim().is_empty() {
        return Err(format!("{work}: mdsl gives no answer").into());
    }
    let mut pairs = words(&ours.output).chain([END]).zip(words(&theirs.output).chain([END]));
    match pairs.find(|(ours, theirs)| !same(ours, theirs)) {
        Some((ours, theirs)) => {
            Err(format!("{work}: mdsl gives {ours} where {peer} gives {theirs}").into())
        }
        None => Ok(()),
    }
}
