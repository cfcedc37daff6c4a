//! JSONTestSuite: a file named `y_…` must be accepted, `n_…` refused, and `i_…` may be either.
//!
//! The value of a `y_` file, written out again, must also be what serde_json reads in that file.

use crate::mdsl::{Mdsl, files_in};
use crate::{Result, Tally};
use serde_json::Value;
use std::path::Path;

pub fn check(mdsl: &Mdsl, folder: &Path, tally: &mut Tally) -> Result<()> {
    let files = files_in(folder, "json")?;
    for (file, reading) in files.iter().zip(mdsl.read("json", &files)?) {
        let name = file.file_name().unwrap_or_default().to_string_lossy();
        let fault = match (name.get(..2), reading) {
            (Some("y_"), Ok(written)) => {
                let expected = serde_json::from_slice(&std::fs::read(file)?)?;
                let agrees = serde_json::from_str(&written).is_ok_and(|got| same(&got, &expected));
                (!agrees).then(|| format!("read as {written}"))
            }
            (Some("y_"), Err(message)) => Some(format!("refused with {message}")),
            (Some("n_"), Ok(written)) => Some(format!("accepted as {written}")),
            _ => None,
        };
        tally.record(name, fault);
    }
    Ok(())
}

/// Numbers are compared by value, since serde_json makes a float of `-0`.
fn same(left: &Value, right: &Value) -> bool {
    match (left, right) {
        (Value::Number(left), Value::Number(right)) => left.as_f64() == right.as_f64(),
        (Value::Array(left), Value::Array(right)) => {
            left.len() == right.len() && left.iter().zip(right).all(|(a, b)| same(a, b))
        }
        (Value::Object(left), Value::Object(right)) => {
            let is_shared = |(key, a)| right.get::<String>(key).is_some_and(|b| same(a, b));
            left.len() == right.len() && left.iter().all(is_shared)
        }
        _ => left == right,
    }
}
