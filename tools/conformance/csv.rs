//! csv-spectrum: the rows of `csvs/NAME.csv` are the objects in `json/NAME.json`, and stay so
//! when they are written and read again.

use crate::mdsl::{Mdsl, files_in};
use crate::{Result, Tally};
use serde_json::{Value, json};
use std::path::Path;

pub fn check(mdsl: &Mdsl, folder: &Path, tally: &mut Tally) -> Result<()> {
    let files = files_in(&folder.join("csvs"), "csv")?;
    for (file, reading) in files.iter().zip(mdsl.read("csv", &files)?) {
        let name = file.file_name().unwrap_or_default();
        let answer = std::fs::read(folder.join("json").join(name).with_extension("json"))?;
        let rows: Value = serde_json::from_slice(&answer)?;
        let fault = match reading {
            Ok(got) if serde_json::from_str::<Value>(&got)? == json!([rows, rows]) => None,
            Ok(got) => Some(format!("read, and read again, as {got}")),
            Err(message) => Some(format!("refused with {message}")),
        };
        tally.record(name.display(), fault);
    }
    Ok(())
}
