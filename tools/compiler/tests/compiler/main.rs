//! The back end from the outside: core programs, run by the evaluator, loaded and built.

#![forbid(unsafe_code)]

mod calls;
mod data;
mod errors;
mod generate;
mod growth;
mod objects;
mod optimised;
mod properties;
mod staging;

use mdsl_core::{Unit, parse_file};
use mdsl_runtime::{Control, Error, PrimId, Result, Value, heap, output};
use mdsl_stager::{Export, Machine, Services};
use std::os::unix::fs::PermissionsExt;
use std::process::Command;

/// Functions that count as part of mdsl, in scope in every test under these names.
const LIBRARY: &str = "return [
  (a, b, return) { a / b return },
  (f, x, return) { f x (y) y + 1 return },
  (f, return) { $catch (e) { $field e \"message\" return } () f (v) $uncatch () return v }
]";
const LIBRARY_NAMES: [&str; 3] = ["divide", "apply_and_add", "attempt"];

struct Native;

impl Services for Native {
    fn control(
        &mut self,
        _: &mut Machine,
        _: Control,
        _: Vec<Value>,
        _: Value,
        _: &Value,
    ) -> Result<(Value, Vec<Value>)> {
        Err(Error::new("there is no loader here"))
    }

    fn native(&mut self, callee: Value, args: Vec<Value>) -> Result<(Value, Vec<Value>)> {
        mdsl_native::call(callee, args)
    }
}

/// A core file that has been loaded.
struct Loaded {
    machine: Machine,
    value: Value,
}

/// What a program wrote to either stream, and its status.
type Run = (String, i32);

impl Loaded {
    fn file(text: &str) -> Loaded {
        let mut machine = Machine::default();
        let mut run = |source: Value, names: &[&str], args: Vec<Value>| {
            let lambda = parse_file(&mut machine.terms, &source, names)
                .unwrap_or_else(|error| panic!("{error}"));
            let file = machine.function(lambda);
            machine.call(&mut Native, file, args).unwrap_or_else(|error| panic!("{error}"))
        };
        let library = run(Value::source("library.cps", LIBRARY, true), &[], Vec::new());
        let value =
            run(Value::source("test.cps", text, false), &LIBRARY_NAMES, library.items().to_vec());
        Loaded { machine, value }
    }

    /// The program with this body, in which `args` and `k` are its parameters.
    fn program(body: &str) -> Loaded {
        Loaded::file(&format!("return (args, k) {{\n{body}\n}}"))
    }

    fn unit(&mut self) -> Unit {
        self.machine.export(&self.value, Export::Compile).unwrap()
    }

    fn run(&mut self, program: &Value) -> Run {
        let args =
            vec![Value::tuple([Value::str("one")]), Value::prim(PrimId::named("return").unwrap())];
        let show = |result: Value| {
            if result.is_nil() { Ok(()) } else { output::write(&format!("{result}\n")) }
        };
        let run =
            || output::finish(self.machine.call(&mut Native, program.clone(), args).and_then(show));
        let (status, written) = output::capture(run);
        (written, status)
    }

    fn install_baseline_code(&mut self) {
        let mut images = mdsl_image::Images::default();
        let (image, _) = images.write(&self.machine, &self.value, &[]).unwrap();
        let objects = images.objects(&mut self.machine, image).unwrap();
        let plans = mdsl_baseline::plans(&mut self.machine, objects);
        let object = mdsl_baseline::object(&[], Some(&plans)).unwrap();
        mdsl_baseline::install(&mut self.machine, &object).unwrap();
    }

    fn interpret(&mut self) -> Run {
        self.run(&self.value.clone())
    }
}

fn linked(unit: &Unit) -> Vec<u8> {
    mdsl_compiler::link(&mdsl_compiler::Destination::Executable.object(unit, None).unwrap())
        .unwrap()
}

fn run_built(unit: &Unit) -> Run {
    let folder = tempfile::tempdir().unwrap();
    let executable = folder.path().join("program");
    std::fs::write(&executable, linked(unit)).unwrap();
    std::fs::set_permissions(&executable, PermissionsExt::from_mode(0o700)).unwrap();
    // A process that another test is starting may still hold the file open for writing.
    let run = loop {
        match Command::new(&executable).arg("one").output() {
            Err(error) if error.kind() == std::io::ErrorKind::ExecutableFileBusy => {}
            run => break run.unwrap(),
        }
    };
    let written = String::from_utf8([run.stdout, run.stderr].concat()).unwrap();
    (written, run.status.code().expect("no signal ends a program"))
}

/// Runs a file's value in every way, checks that they agree, and gives what it did.
#[track_caller]
fn agreed(mut loaded: Loaded) -> Run {
    let unit = loaded.unit();
    mdsl_compiler::clif(&unit).expect("Cranelift's verifier accepts the code");
    let expected = loaded.interpret();
    assert_eq!(loaded.run(&mdsl_compiler::load(&unit).unwrap()), expected, "as a module");
    assert_eq!(loaded.run(&mdsl_compiler::load_program(&unit).unwrap()), expected, "loaded");
    assert_eq!(run_built(&unit), expected, "built");
    loaded.install_baseline_code();
    assert_eq!(loaded.interpret(), expected, "as baseline code");
    expected
}

/// Checks what the program with this body prints.
#[track_caller]
fn prints(body: &str, expected: &str) {
    assert_eq!(agreed(Loaded::program(body)), (expected.to_owned(), 0));
}

/// Checks that the program with this body fails, at the line that ends in `// here`.
#[track_caller]
fn fails(body: &str, message: &str) {
    let (written, status) = agreed(Loaded::program(body));
    let line = 2 + body.lines().position(|line| line.ends_with("// here")).unwrap();
    assert_eq!(status, 1, "{written}");
    assert!(
        written.contains(message) && written.contains(&format!("test.cps:{line}:")),
        "{written}"
    );
}

/// How many allocations a run of the loaded program makes, and how many of them it leaves behind.
fn allocations(loaded: &mut Loaded, program: &Value) -> (u64, i64) {
    let before = heap::allocations();
    loaded.run(program);
    let after = heap::allocations();
    let made = after.0 - before.0;
    (made, made as i64 - (after.1 - before.1) as i64)
}
