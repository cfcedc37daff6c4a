//! Object files and executables.

use crate::{Loaded, linked};
use mdsl_compiler::{load, module_object, read_module};
use mdsl_core::{Style, print};
use object::{Object, ObjectSection};

const MODULE: &str = "cell [1.5, nil] (state) $slot \"later\" (slot) tag \"unit\" true (unit)
    map \"state\" state 2 unit (table)
    fix even (n, k) { n == 0 (z) if z () { k table } () n - 1 (m) odd m k },
        odd (n, !more, k)[s] { @s & n | never: $force slot (_) even n k }
    return (args, k) { even 0 (t) print t !args () odd 1 k }";

/// Where the section of core lies in an object file.
fn section(object: &[u8]) -> std::ops::Range<usize> {
    let file = object::File::parse(object).unwrap();
    let (start, size) = file.section_by_name(".mdsl.core").unwrap().file_range().unwrap();
    start as usize..(start + size) as usize
}

#[test]
fn a_module_reads_back_with_its_places() {
    let mut loaded = Loaded::file(MODULE);
    let unit = loaded.unit();
    let read = read_module(&module_object(&unit).unwrap()).unwrap();
    assert_eq!(print(&read, Style::Plain), print(&unit, Style::Plain));
    let expected = loaded.interpret();
    assert!(expected.0.contains("test.cps:4:"), "{}", expected.0);
    assert_eq!(loaded.run(&load(&read).unwrap()), expected);
}

#[test]
fn an_object_has_machine_code_and_is_the_same_each_time() {
    let [first, second] = [(); 2].map(|()| module_object(&Loaded::file(MODULE).unit()).unwrap());
    assert!(first == second);
    let file = object::File::parse(&*first).unwrap();
    assert!(file.section_by_name(".text").unwrap().size() > 0);
}

#[test]
fn every_damaged_byte_of_the_section_is_noticed() {
    let object = module_object(&Loaded::file(MODULE).unit()).unwrap();
    for at in section(&object) {
        let mut damaged = object.clone();
        damaged[at] ^= 0x10;
        assert!(read_module(&damaged).is_err(), "byte {at}");
    }
    for len in (0..object.len()).step_by(97) {
        assert!(read_module(&object[..len]).is_err(), "{len} bytes");
    }
}

#[test]
fn another_format_is_named() {
    let mut object = module_object(&Loaded::file(MODULE).unit()).unwrap();
    let version = section(&object).start + 4;
    object[version] = 99;
    assert!(read_module(&object).unwrap_err().message.contains("format 99"));
}

#[test]
fn an_executable_holds_no_core() {
    let refusal = read_module(&linked(&Loaded::program("k 42").unit())).unwrap_err();
    assert!(refusal.message.contains("holds no module"));
}
