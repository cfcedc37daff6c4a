//! A value that has been through an image is the value that it was.

#![forbid(unsafe_code)]

use mdsl_core::{Style, parse_file, print};
use mdsl_image::{ImageId, Images};
use mdsl_runtime::{PrimId, Result, Value, output, render};
use mdsl_stager::{Export, Machine, NoServices};

#[path = "../../../stage0/stager/tests/stager/generate.rs"]
mod generate;

#[derive(Default)]
struct Process {
    machine: Machine,
    images: Images,
}

impl Process {
    /// The value of a core file in which `base` is bound.
    fn run(&mut self, text: &str, base: &Value) -> Result<Value> {
        let text = Value::source("test.cps", text, false);
        let lambda = parse_file(&mut self.machine.terms, &text, &["base"])?;
        let file = self.machine.function(lambda);
        self.machine.call(&mut NoServices, file, vec![base.clone()])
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
    let mut functions = 0;
    for seed in 0..1000 {
        let (mut first, mut second) = (Process::default(), Process::default());
        let text = generate::program(seed);
        // Some of the programs never end.
        first.machine.budget = Some(5_000);
        let (loaded, _) = output::capture(|| first.run(&text, &Value::NIL));
        first.machine.budget = None;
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
    let base = first.run("cell nil (c) store c [c] () return c", &Value::NIL).unwrap();
    let (id, base_bytes) = first.write(&base, &[]);
    let setter = first.run("return (k) { store base 7 () k nil }", &base).unwrap();
    let (_, setter_bytes) = first.write(&setter, &[id]);

    let (id, base) = second.read(&base_bytes, &[]);
    let (_, setter) = second.read(&setter_bytes, &[id]);
    assert_eq!(base.content().items()[0].identity(), base.identity());
    assert!(second.images.is_unchanged(id));
    let finish = Value::prim(PrimId::named("return").unwrap());
    second.machine.call(&mut NoServices, setter, vec![finish]).unwrap();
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
