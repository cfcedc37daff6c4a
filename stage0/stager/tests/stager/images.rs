//! A value that has been through an image is the value that it was.

use crate::properties::{on_large_stack, predict};
use crate::{generate, prim, run_file};
use mdsl_core::{Style, print};
use mdsl_runtime::{Value, output, render};
use mdsl_stager::{Export, ImageId, Images, Machine, NoHost};

#[derive(Default)]
struct Process {
    machine: Machine,
    images: Images,
}

impl Process {
    /// The value of a core file in which `base` is bound.
    fn run(&mut self, text: &str, base: &Value) -> Value {
        let text = Value::source("test.cps", text, false);
        run_file(&mut self.machine, &text, &["base"], vec![base.clone()]).unwrap()
    }

    fn write(&mut self, value: &Value, linked: &[ImageId]) -> (ImageId, Vec<u8>) {
        self.images.write(&self.machine, value, linked).unwrap()
    }

    fn read(&mut self, bytes: &[u8], linked: &[ImageId]) -> (ImageId, Value) {
        let id = self.images.read(&mut self.machine, bytes.to_vec(), linked).unwrap();
        (id, self.images.value(&mut self.machine, id).unwrap())
    }

    fn show(&mut self, value: &Value) -> String {
        match self.machine.export(value, Export::Print) {
            Ok(unit) => print(&unit, Style::Plain),
            Err(error) => render(&error, false),
        }
    }
}

#[test]
fn generated_values_come_back_the_same() {
    on_large_stack(compare_generated_values);
}

fn compare_generated_values() {
    let mut functions = 0;
    for seed in (0..1000).filter(|&seed| predict(&generate::program(seed)).is_some()) {
        let (mut first, mut second) = (Process::default(), Process::default());
        let text = generate::program(seed);
        let source = Value::source("test.cps", &text, false);
        let (loaded, _) = output::capture(|| run_file(&mut first.machine, &source, &[], vec![]));
        let Ok(value) = loaded else { continue };
        let (_, bytes) = first.write(&value, &[]);
        let (_, again) = second.read(&bytes, &[]);
        assert_eq!(second.show(&again), first.show(&value), "seed {seed}:\n{text}");
        assert_eq!(second.write(&again, &[]).1, bytes, "seed {seed}:\n{text}");
        functions += u32::from(value.is_function());
    }
    assert!(functions > 200, "only {functions} programs left a function");
}

#[test]
fn a_link_leads_to_the_very_same_cell() {
    let (mut first, mut second) = (Process::default(), Process::default());
    let base = first.run("cell nil (c) store c [c] () return c", &Value::NIL);
    let (id, base_bytes) = first.write(&base, &[]);
    let setter = first.run("return (k) { store base 7 () k nil }", &base);
    let (_, setter_bytes) = first.write(&setter, &[id]);

    let (id, base) = second.read(&base_bytes, &[]);
    let (_, setter) = second.read(&setter_bytes, &[id]);
    assert_eq!(base.content().items()[0].identity(), base.identity());
    assert!(second.images.is_unchanged(id));
    second.machine.call(&mut NoHost, setter, vec![prim("return")]).unwrap();
    assert_eq!(base.content().as_int(), Some(7));
    assert!(!second.images.is_unchanged(id));
}

#[test]
fn a_deep_value_needs_no_deep_stack() {
    let (mut first, mut second) = (Process::default(), Process::default());
    let deep = (0..200_000).fold(Value::NIL, |inner, _| Value::tuple([inner]));
    let (_, again) = second.read(&first.write(&deep, &[]).1, &[]);
    assert!(again == deep);
}

/// Otherwise two modules that call it would share a value that belongs to the image of neither.
#[test]
fn compiling_a_specialised_function_makes_no_new_constant() {
    let mut process = Process::default();
    let text = "let maker (k)[ft] { @always: 1 + 1 (two) @ft: k (j) { j [two, 3] k } }
                let tuple (k) { maker (inner) { inner (made, unused) { k made } } }
                tuple (one) tuple (other) return [one, other]";
    let pair = process.run(text, &Value::NIL);
    assert_eq!(pair.to_string(), "[[2, 3], [2, 3]]");
    assert_ne!(pair.items()[0].identity(), pair.items()[1].identity());
}
