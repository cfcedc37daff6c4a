//! Reading values back.

use crate::{emit, load, prints, run_file, stage};
use mdsl_core::{Global, Guard, Unit};
use mdsl_runtime::Value;
use mdsl_stager::{Export, Machine};

fn unit(text: &str) -> Unit {
    stage(text).0.unwrap()
}

/// `x60` in the result is a graph of 60 values with 2⁶⁰ paths through it.
fn doubling(make: &str) -> String {
    let step = |n: usize| format!("let x{} {} ", n + 1, make.replace('x', &format!("x{n}")));
    (0..60).map(step).collect()
}

#[test]
fn closed_values_that_are_shared_become_globals() {
    for make in ["[x, x]", "(k) { k x x }"] {
        assert_eq!(unit(&format!("let x0 1 {} return x60", doubling(make))).globals.len(), 59);
    }
}

#[test]
fn open_values_that_are_shared_are_named_inside_their_lambda() {
    for make in ["[x, x]", "(k) { k x x }"] {
        let unit = unit(&format!("return (x0, k)[s] {{ @always: {} @s: k x60 }}", doubling(make)));
        let named = unit.terms.bodies.iter().filter(|body| body.guard == Guard::Shared).count();
        assert_eq!((unit.globals.len(), named), (0, 59));
    }
}

#[test]
fn a_value_that_holds_only_a_groups_name_is_named_in_each_member() {
    let text = "cell 0 (c) let [go] x 0
        fix f (k)[s] { @go: let t [g] store c t () @s: k t t }, g (k)[s] { @go: load c (t) @s: k t t }
        return f";
    let unit = unit(text);
    assert_eq!(unit.terms.bodies.iter().filter(|body| body.guard == Guard::Shared).count(), 2);
}

#[test]
fn cells_maps_and_tagged_values_load_again() {
    let text = r#"cell 0 (c) map "self" c "n" 7 (m) store c m () tag "box" m return"#;
    let again = emit(text).replace("return ", "let box ");
    let uses =
        r#"untag "box" box (m) get m "self" (c) load c (m) get m "n" (n) print n () return 0"#;
    prints(&format!("{again} {uses}"), "7\n");
}

#[test]
fn printing_is_a_fixed_point_that_keeps_names() {
    let text = "let twice (f, x, k) { f x (y) f y k } cell twice (kept)
        fix count (n, k) { twice count n (total) twice kept total k } return [count, twice]";
    let printed = emit(text);
    assert_eq!(emit(&printed), printed);
    assert!(["twice", "count", "total"].iter().all(|name| printed.contains(name)), "{printed}");
}

#[test]
fn the_purpose_decides_what_becomes_of_grammars_and_cells() {
    let machine = &mut Machine::default();
    let text = r#"cell 0 (c) map "description" 5 (m) tag "grammar" m (g) return [c, g]"#;
    let value = load(machine, text).unwrap();
    let mut globals = |purpose| machine.export(&value, purpose).unwrap().globals;
    assert!(matches!(globals(Export::Print)[..], [Global::Cell(..), Global::Grammar(..)]));
    assert!(matches!(globals(Export::Compile)[..], [Global::Cell(..), _, Global::Tagged { .. }]));
    assert!(matches!(globals(Export::Share)[..], [Global::Extern(..), _, Global::Tagged { .. }]));
}

#[test]
fn only_the_users_spans_are_kept() {
    for internal in [false, true] {
        let machine = &mut Machine::default();
        let text = Value::source("file", "return (x, k) { k x }", internal);
        let value = run_file(machine, &text, &[], vec![]).unwrap();
        let unit = machine.export(&value, Export::Compile).unwrap();
        assert_eq!(unit.terms.places.is_empty(), internal);
    }
}

/// Otherwise two modules that call it would share a value that belongs to the image of neither.
#[test]
fn compiling_a_specialised_function_makes_no_new_constant() {
    let text = "let maker (k)[ft] { @always: 1 + 1 (two) @ft: k (j) { j [two, 3] k } }
                let tuple (k) { maker (inner) { inner (made, unused) { k made } } }
                tuple (one) tuple (other) return [one, other]";
    let pair = crate::load(&mut mdsl_stager::Machine::default(), text).unwrap();
    assert_eq!(pair.to_string(), "[[2, 3], [2, 3]]");
    assert_ne!(pair.items()[0].identity(), pair.items()[1].identity());
}
