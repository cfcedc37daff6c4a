//! Reading files in chunks, in each encoding.

#![forbid(unsafe_code)]

use mdsl_runtime::{PrimId, Result, Run, Value};

fn call(name: &str, args: &mut [Value]) -> Result<Value> {
    let Run::Function(run) = PrimId::named(name).unwrap().get().run else { panic!("{name}") };
    run(args)
}

fn open(name: &str, bytes: &[u8]) -> Value {
    let path = format!("{}/{name}", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&path, bytes).unwrap();
    call("$open_text", &mut [Value::str(&path), Value::str("latin1")]).unwrap()
}

/// The text of the file, after checking that each chunk is whole lines and knows the first.
fn read(file: &Value, ending: &str) -> Result<String> {
    let mut text = String::new();
    loop {
        let chunk = call("$read_chunk", &mut [file.clone(), Value::str("")])?;
        let Some(lines) = chunk.as_str() else { return Ok(text) };
        assert!(lines.ends_with(ending) && lines.len() < 1 << 18);
        assert_eq!(chunk.position().unwrap().line, text.matches(ending).count() + 1);
        text += lines;
    }
}

#[test]
fn chunks_are_whole_lines_in_every_encoding() {
    for ending in ["\n", "\r\n", "\r"] {
        // In UTF-16, the bytes of the first three characters hold those of LF, out of step.
        let text: String = (0..30_000).map(|line| format!("ĀਊĀ😀{line}{ending}")).collect();
        let marked = format!("\u{FEFF}{text}");
        let little: Vec<_> = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big: Vec<_> = marked.encode_utf16().flat_map(u16::to_be_bytes).collect();
        for bytes in [text.as_bytes(), marked.as_bytes(), &little, &big] {
            assert!(read(&open("unicode", bytes), ending).unwrap() == text);
        }
    }
}

#[test]
fn the_first_text_beyond_ascii_decides_however_late_it_comes() {
    let ascii = "plain\n".repeat(50_000);
    let legacy = open("legacy", &[ascii.as_bytes(), b"caf\xE9\n"].concat());
    assert!(read(&legacy, "\n").unwrap() == format!("{ascii}café\n"));

    let mixed = open("mixed", &["é\n".as_bytes(), ascii.as_bytes(), b"caf\xE9\n"].concat());
    let position = read(&mixed, "\n").unwrap_err().place.position().unwrap();
    assert_eq!((position.line, position.column), (50_002, 4));
}

#[test]
fn a_file_that_is_dropped_before_its_end_is_closed() {
    for _ in 0..500 {
        open("dropped", b"more than a byte order mark\n");
    }
    assert!(std::fs::read_dir("/dev/fd").unwrap().count() < 50);
}

#[test]
fn a_whole_file_is_read_wherever_its_pieces_cut_a_character() {
    let path = format!("{}/whole", env!("CARGO_TARGET_TMPDIR"));
    let read = |bytes: &[u8]| {
        std::fs::write(&path, bytes).unwrap();
        call("read_text", &mut [Value::str(&path)])
    };
    for start in ["", "a", "ab", "abc", "\u{FEFF}"] {
        let text = format!("{start}{}\né", "😀".repeat(40_000));
        let source = read(text.as_bytes()).unwrap();
        assert!(source.as_str() == Some(text.trim_start_matches('\u{FEFF}')));
        assert_eq!(source.file_name(), path);
        let cut_short = read(&text.as_bytes()[..text.len() - 1]).unwrap_err();
        assert_eq!(cut_short.place.position().unwrap().line, 2);
    }
}
