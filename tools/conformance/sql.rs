//! The `.test` files of sqllogictest. A record is `statement ok` and its SQL, or `query TYPES SORT`,
//! its SQL, `----` and the values: one on each line, or their count and MD5.

use crate::mdsl::{Mdsl, files_in};
use crate::{Result, Tally};
use std::path::Path;

/// The header of an empty result, which is printed after each query's.
const END: &str = "end of result";

struct Query<'a> {
    sql: &'a str,
    sort: &'a str,
    expected: &'a str,
}

/// The records of CSV text. An empty field without quotes is `NULL`.
fn records(text: &str) -> Vec<Vec<String>> {
    let (mut records, mut fields) = (Vec::new(), Vec::new());
    let (mut start, mut in_quotes) = (0, false);
    for (at, character) in text.char_indices() {
        in_quotes ^= character == '"';
        if in_quotes || !matches!(character, ',' | '\n') {
            continue;
        }
        fields.push(match &text[start..at] {
            "" => "NULL".to_owned(),
            field if field.starts_with('"') => field[1..field.len() - 1].replace("\"\"", "\""),
            field => field.to_owned(),
        });
        start = at + 1;
        if character == '\n' {
            records.push(std::mem::take(&mut fields));
        }
    }
    records
}

/// The rows in the form that the query's record has them.
fn rendered(query: &Query, mut rows: Vec<Vec<String>>) -> String {
    if query.sort == "rowsort" {
        rows.sort();
    }
    let mut values = rows.concat();
    if query.sort == "valuesort" {
        values.sort();
    }
    let lines: String = values.iter().flat_map(|value| [value, "\n"]).collect();
    if query.expected.contains(" values hashing to ") {
        format!("{} values hashing to {:x}", values.len(), md5::compute(lines))
    } else {
        lines.trim_end().to_owned()
    }
}

/// One `.sql` file for all the records, and the queries among them.
fn script(text: &str) -> Result<(String, Vec<Query<'_>>)> {
    let (mut script, mut queries) = (String::new(), Vec::new());
    for record in text.split("\n\n").map(str::trim) {
        let (head, body) = record.split_once('\n').unwrap_or((record, ""));
        match head.split_whitespace().collect::<Vec<_>>()[..] {
            ["statement", "ok"] => script += &format!("{body};\n"),
            ["query", _, sort, ..] => {
                let (sql, expected) = body.split_once("\n----").unwrap_or((body, ""));
                script += &format!("{sql};\nSELECT 0 AS \"{END}\" WHERE 0;\n");
                queries.push(Query { sql, sort, expected: expected.trim() });
            }
            [] | ["hash-threshold", _] => {}
            _ => return Err(format!("unknown record `{head}`").into()),
        }
    }
    Ok((script, queries))
}

pub fn check(mdsl: &Mdsl, folder: &Path, tally: &mut Tally) -> Result<()> {
    for file in files_in(folder, "test")? {
        let text = std::fs::read_to_string(&file)?;
        let (script, queries) = script(&text)?;
        let printed = records(&mdsl.run("queries.sql", &script, &[])?);
        let mut results = printed.split(|record| record == &[END]);
        for query in queries {
            let fault = match results.next() {
                Some([_header, rows @ ..]) => Some(rendered(&query, rows.to_vec()))
                    .filter(|got| got != query.expected)
                    .map(|got| format!("got\n{got}\nand not\n{}", query.expected)),
                _ => Some("no result".to_owned()),
            };
            tally.record(query.sql, fault);
        }
    }
    Ok(())
}
