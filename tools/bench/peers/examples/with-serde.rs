//! The peer of `read.mdsl` for serde_json.

#![forbid(unsafe_code)]

use serde_json::Value;

fn digest(value: &Value) -> i64 {
    match value {
        Value::Null => 1,
        Value::Bool(truth) => 2 + i64::from(*truth),
        Value::Number(number) => {
            number.as_i64().unwrap_or((number.as_f64().unwrap_or(0.0) * 1024.0).floor() as i64)
        }
        Value::String(text) => text.len() as i64,
        Value::Array(items) => 1 + items.iter().map(digest).sum::<i64>(),
        Value::Object(members) => {
            1 + members.iter().map(|(key, value)| key.len() as i64 * digest(value)).sum::<i64>()
        }
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let args: Vec<_> = std::env::args().skip(1).collect();
    let text = std::fs::read_to_string(args.first().ok_or("name a file")?)?;
    match serde_json::from_str(&text)? {
        Value::Array(items) if args.len() == 1 => println!("{}", items.len()),
        value => println!("{}", digest(&value)),
    }
    Ok(())
}
