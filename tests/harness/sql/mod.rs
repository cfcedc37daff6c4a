//! `std.sql` against SQLite, on generated queries over each kind of table.
//!
//! `SQL_SEED=n` tries other tables and queries than the usual ones.

mod queries;

use crate::Verdict;
use crate::support::{Scratch, compare, ensure};
use fastrand::Rng;
use libtest_mimic::{Failed, Trial};
use queries::{Generator, Query, TABLES};
use rusqlite::Connection;
use rusqlite::types::Value;

pub fn trials() -> Vec<Trial> {
    crate::trials![created_tables_agree, csv_files_agree, host_tuples_agree]
}

const ROWS: usize = 9;

/// Each column's suffix, declared type and possible values. The first row takes the first value,
/// from which a CSV file's column gets the same type.
const COLUMNS: [(&str, &str, &[&str]); 5] = [
    ("i", "INTEGER", &["1", "2", "3", "0", "-4", "10", "NULL"]),
    ("r", "REAL", &["2.5", "1.0", "2.0", "-0.25", "10.0", "NULL"]),
    ("t", "TEXT", &["'03'", "'1'", "'2.5'", "'ab'", "'Ab'", "'b,é'", "'10'", "NULL"]),
    ("n", "NUMERIC", &["2", "1", "10", "'ab'", "'2x'", "NULL"]),
    ("x", "", &["1", "2", "2.5", "'1'", "'ab'", "''", "NULL"]),
];

/// The line that the program prints after each result.
const END: &str = "end of result";

struct Table {
    name: &'static str,
    columns: Vec<String>,
    types: Vec<&'static str>,
    /// SQL literals.
    rows: Vec<Vec<String>>,
}

impl Table {
    /// A table with a unique key, and the first `width` of the columns.
    fn new(rng: &mut Rng, name: &'static str, width: usize) -> Table {
        let shapes = &COLUMNS[..width];
        let row = |index: usize| {
            let values = shapes.iter().map(|(.., pool)| {
                pool[if index == 0 { 0 } else { rng.usize(..pool.len()) }].to_owned()
            });
            [index.to_string()].into_iter().chain(values).collect()
        };
        let suffixes = ["k"].into_iter().chain(shapes.iter().map(|shape| shape.0));
        Table {
            name,
            columns: suffixes.map(|suffix| format!("{name}_{suffix}")).collect(),
            types: ["INTEGER"].into_iter().chain(shapes.iter().map(|shape| shape.1)).collect(),
            rows: (0..ROWS).map(row).collect(),
        }
    }

    fn each_row(&self, field: impl Fn(&str, &str) -> String) -> Vec<String> {
        let fields = |row: &Vec<String>| {
            let fields = self.columns.iter().zip(row).map(|(column, value)| field(column, value));
            fields.collect::<Vec<_>>().join(",")
        };
        self.rows.iter().map(fields).collect()
    }

    fn created(&self) -> String {
        let declared = self.columns.iter().zip(&self.types).map(|(a, b)| format!("{a} {b}"));
        let (name, declared) = (self.name, declared.collect::<Vec<_>>().join(", "));
        let rows = self.each_row(|_, value| value.to_owned()).join("), (");
        format!("CREATE TABLE {name}({declared});\nINSERT INTO {name} VALUES ({rows});\n")
    }

    fn csv(&self) -> String {
        let rows = self.each_row(|_, value| value.replace("NULL", "").replace('\'', "\""));
        format!("{}\n{}\n", self.columns.join(","), rows.join("\n"))
    }

    /// A `var`, so that its columns are not known at build time.
    fn tuple(&self) -> String {
        let rows = self.each_row(|column, value| {
            format!("{column}: {}", value.replace("NULL", "nil").replace('\'', "\""))
        });
        format!("var {} = [{{{}}}];\n", self.name, rows.join("}, {"))
    }

    /// The host's columns have no affinity, as if a `+` stood before each.
    fn without_affinity(&self) -> String {
        let columns = self.columns.iter().map(|column| format!("+{column} AS {column}"));
        format!("(SELECT {} FROM {})", columns.collect::<Vec<_>>().join(", "), self.name)
    }
}

struct Experiment {
    tables: Vec<Table>,
    queries: Vec<Query>,
}

impl Experiment {
    fn new(seed: u64, width: usize, count: usize) -> Result<Experiment, Failed> {
        let offset = std::env::var("SQL_SEED").map_or(Ok(0), |text| text.parse::<u64>())?;
        let mut rng = Rng::with_seed(offset.wrapping_mul(3).wrapping_add(seed));
        let tables = TABLES.map(|name| Table::new(&mut rng, name, width)).into();
        let suffixes = COLUMNS[..width].iter().map(|column| column.0).collect();
        let mut generator = Generator::new(rng, suffixes);
        Ok(Experiment { tables, queries: (0..count).map(|_| generator.query()).collect() })
    }

    /// The text of a query, with what `spelling` gives for each table.
    fn spelled(&self, query: &Query, spelling: fn(&Table) -> String) -> String {
        self.tables.iter().fold(query.text.clone(), |text, table| {
            text.replace(&format!("@{}", table.name), &spelling(table))
        })
    }

    fn script(&self, spelling: fn(&Table) -> String) -> String {
        let statement =
            |query| format!("{};\nSELECT 0 AS \"{END}\" WHERE 0;\n", self.spelled(query, spelling));
        self.queries.iter().map(statement).collect()
    }

    /// Compares each result in `output` with SQLite's, but for `headers` lines.
    fn judge(&self, output: &str, headers: usize, spelling: fn(&Table) -> String) -> Verdict {
        let oracle = Connection::open_in_memory()?;
        self.tables.iter().try_for_each(|table| oracle.execute_batch(&table.created()))?;
        let separator = format!("{END}\n");
        let results: Vec<_> = output.split_terminator(&separator).collect();
        ensure(results.len() == self.queries.len(), "some results are missing")?;
        let mut rows = 0;
        for (query, result) in self.queries.iter().zip(results) {
            let text = self.spelled(query, spelling);
            let mut wanted = answer(&oracle, &text).map_err(|error| format!("{text}\n{error}"))?;
            let mut got: Vec<_> = result.lines().skip(headers).map(|l| format!("{l}\n")).collect();
            if !query.is_ordered {
                wanted.sort();
                got.sort();
            }
            compare(&format!("{text}\nthe result"), &wanted.concat(), &got.concat())?;
            rows += wanted.len();
        }
        ensure(rows > self.queries.len(), "the queries select too little to prove much")
    }
}

/// SQLite's rows, as lines of CSV.
fn answer(oracle: &Connection, query: &str) -> rusqlite::Result<Vec<String>> {
    let mut statement = oracle.prepare(query)?;
    let width = statement.column_count();
    let field = |value| match value {
        Value::Integer(number) => Ok(number.to_string()),
        // Adding zero drops the sign of a zero, which versions of SQLite print differently.
        Value::Real(number) => {
            oracle.query_row("SELECT printf('%!.15g', ?)", [number + 0.0], |row| row.get(0))
        }
        Value::Text(text) if text.contains(',') || (text.is_empty() && width == 1) => {
            Ok(format!("\"{text}\""))
        }
        Value::Text(text) => Ok(text),
        Value::Null | Value::Blob(_) => Ok(String::new()),
    };
    let lines = statement.query_map([], |row| {
        let fields: Result<Vec<_>, _> = (0..width).map(|index| field(row.get(index)?)).collect();
        Ok(fields?.join(",") + "\n")
    })?;
    lines.collect()
}

fn plain(table: &Table) -> String {
    table.name.to_owned()
}

fn output_of(scratch: &Scratch, file: &str, text: &str) -> Result<String, Failed> {
    scratch.write(file, text)?;
    scratch.mdsl(&["run", "--interpret", file])?.success()
}

fn created_tables_agree() -> Verdict {
    let experiment = Experiment::new(0, COLUMNS.len(), 400)?;
    let tables: String = experiment.tables.iter().map(Table::created).collect();
    let script = tables + &experiment.script(plain);
    experiment.judge(&output_of(&Scratch::with(&[])?, "main.sql", &script)?, 1, plain)
}

fn csv_files_agree() -> Verdict {
    let experiment = Experiment::new(1, COLUMNS.len() - 1, 150)?;
    let scratch = Scratch::with(&[])?;
    for table in &experiment.tables {
        scratch.write(format!("{}.csv", table.name), table.csv())?;
    }
    let script = experiment.script(|table| format!("'{}.csv'", table.name));
    experiment.judge(&output_of(&scratch, "main.sql", &script)?, 1, plain)
}

fn host_tuples_agree() -> Verdict {
    let experiment = Experiment::new(2, COLUMNS.len(), 150)?;
    let tables: String = experiment.tables.iter().map(Table::tuple).collect();
    let function = |query| format!("fn() {{ #Sql({}) }},\n", experiment.spelled(query, plain));
    let queries: String = experiment.queries.iter().map(function).collect();
    let program = format!(
        "import std.sql (Sql);
         import std.csv (row_text);
         import std.tuples (map);
         fn as_text(value) {{ #Sql(SELECT CAST($(value) AS TEXT) AS text)[0].text }}
         {tables}
         fn main() {{
           for query in [{queries}] {{
             for row in query() {{
               print(if values(row) == [nil] {{ \"\" }} else {{ row_text(map(values(row), as_text)) }});
             }}
             print(\"{END}\");
           }}
         }}"
    );
    let output = output_of(&Scratch::with(&[])?, "main.mdsl", &program)?;
    experiment.judge(&output, 0, Table::without_affinity)
}
