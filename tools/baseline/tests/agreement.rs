//! Baseline code does what the interpreter does, step for step.

#![forbid(unsafe_code)]

use mdsl_baseline::Plan;
use mdsl_core::{Style, parse_file, print};
use mdsl_image::{ImageId, Images};
use mdsl_runtime::{Value, cycles, heap, output, render};
use mdsl_stager::{Export, Machine, NoServices};

#[path = "../../compiler/tests/compiler/generate.rs"]
mod generate;
#[path = "../../../stage0/stager/tests/stager/generate.rs"]
mod staged;

/// Functions that count as part of mdsl, in scope in every test under these names.
const LIBRARY: &str = "return [
  (a, b, return) { a / b return },
  (f, x, return) { f x (y) y + 1 return },
  (f, return) { $catch (e) { $field e \"message\" return } () f (v) $uncatch () return v }
]";
const LIBRARY_NAMES: [&str; 3] = ["divide", "apply_and_add", "attempt"];

fn plans(machine: &mut Machine, images: &mut Images, image: ImageId) -> Vec<Plan> {
    let objects = images.objects(machine, image).unwrap();
    mdsl_baseline::plans(machine, objects)
}

/// Gives `machine` baseline code for every function in `value`.
fn install(machine: &mut Machine, value: &Value) {
    let mut images = Images::default();
    let (image, _) = images.write(machine, value, &[]).unwrap();
    let object = mdsl_baseline::object(&[], Some(&plans(machine, &mut images, image))).unwrap();
    mdsl_baseline::install(machine, &object).unwrap();
}

/// All that can be seen of running a core file.
#[derive(Debug, PartialEq)]
struct Trace {
    printed: String,
    /// Its value or its error.
    end: String,
    steps: u64,
    /// How many more objects are alive once its machine has gone.
    leaked: i64,
}

fn live_objects() -> i64 {
    // Otherwise the count would depend on when cycles were last collected.
    cycles::collect();
    let (made, freed) = heap::allocations();
    made as i64 - freed as i64
}

/// Also gives the number of steps in machine code.
fn trace(text: &str, budget: u64, compiled: bool) -> (Trace, u64) {
    let (mut machine, live) = (Machine::default(), live_objects());
    let mut function = |source: Value, names: &[&str]| {
        let lambda = parse_file(&mut machine.terms, &source, names).unwrap();
        machine.function(lambda)
    };
    let library = function(Value::source("library.cps", LIBRARY, true), &[]);
    let file = function(Value::source("test.cps", text, false), &LIBRARY_NAMES);
    let library = machine.call(&mut NoServices, library, Vec::new()).unwrap();
    if compiled {
        install(&mut machine, &Value::tuple([file.clone(), library.clone()]));
    }
    machine.budget = Some(budget);
    let (end, printed) = output::capture(|| {
        let value = machine.call(&mut NoServices, file, library.items().to_vec());
        let unit = value.and_then(|value| machine.export(&value, Export::Print));
        unit.map_or_else(|error| render(&error, false), |unit| print(&unit, Style::Plain))
    });
    let (steps, native) = (machine.steps(), machine.baseline_steps());
    drop((machine, library));
    (Trace { printed, end, steps, leaked: live_objects() - live }, native)
}

/// Checks that baseline code changes nothing, and gives how the file ends and its number of steps.
#[track_caller]
fn agree(text: &str, budget: u64) -> (Trace, u64) {
    let ((expected, _), (found, native)) = (trace(text, budget, false), trace(text, budget, true));
    assert_eq!(found, expected, "{text}");
    (found, native)
}

#[test]
fn programs_that_stage_agree() {
    let runs = (0..500).map(|seed| agree(&staged::program(seed), 5_000));
    let compiled = runs.filter(|&(_, native)| native > 0).count();
    assert!(compiled > 150, "only {compiled} programs ran any machine code");
}

#[test]
fn plain_programs_agree_under_any_budget() {
    let (mut stopped, mut native_steps) = (0, 0);
    for seed in 0..120 {
        let body = generate::program(seed, 20);
        let text = format!("let main (args, k) {{\n{body}\n}}\nmain [\"one\"] return");
        let (trace, native) = agree(&text, if seed % 3 == 0 { seed } else { u64::MAX });
        stopped += u32::from(trace.end.contains("too many steps"));
        native_steps += native;
    }
    assert!(stopped > 10 && native_steps > 5_000, "{stopped} stopped, {native_steps} steps");
}

#[test]
fn a_loop_stays_in_machine_code_until_its_budget_is_spent() {
    let (trace, native) = agree("fix loop (n) { n + 1 (m) loop m } loop 0", 10_000);
    assert!(trace.end.contains("too many steps") && native > 9_990, "{trace:?}, {native}");
}

#[test]
fn the_evaluator_finishes_a_function_that_outgrows_the_frame() {
    let sums: String = (0..300).map(|at| format!("x{at} + 1 (x{})\n", at + 1)).collect();
    let items = vec!["[x0]"; 200].join(", ");
    let text =
        format!("let x0 0\nlet f (k) {{ k [{items}] }}\nf (t) {sums} len t (n) return [n, x300]");
    let (trace, native) = agree(&text, u64::MAX);
    assert!(
        trace.end.contains("[200, 300]") && (100..300).contains(&native),
        "{trace:?}, {native}"
    );
}

#[test]
fn a_tuple_with_one_owner_grows_in_place() {
    let text = "fix fill (t, n) {
                  n < 10000 (more)
                  if more () { n + 1 (m) push t \"item\" (longer) fill longer m } ()
                  len t return
                }
                fill [] 0";
    let before = heap::allocations().0;
    let (trace, native) = trace(text, u64::MAX, true);
    assert!(trace.end.contains("10000") && native > 40_000, "{trace:?}, {native}");
    assert!(heap::allocations().0 - before < 1_000);
}

/// Each round makes the closure `otherwise`, and would make a tuple too if that kept `t` shared.
#[test]
fn a_branch_that_is_not_taken_does_not_keep_a_tuple_shared() {
    let text = "fix drain (t) {
                  let otherwise () { return t }
                  $is_tuple t 1 true (more)
                  if more () { slice t 1 (rest) drain rest } ()
                  otherwise
                }
                range 0 10000 drain";
    for compiled in [false, true] {
        let before = heap::allocations().0;
        let (trace, native) = trace(text, u64::MAX, compiled);
        assert!(trace.end.contains("[]") && trace.leaked == 0, "{trace:?}");
        assert_eq!(native > 40_000, compiled);
        assert!(heap::allocations().0 - before < 11_000);
    }
}

#[test]
fn an_image_gives_the_same_object_in_any_machine() {
    let text = format!("return (args, k) {{\n{}\n}}", generate::program(1, 60));
    let (mut machine, mut written) = (Machine::default(), Images::default());
    let source = Value::source("test.cps", &text, false);
    let lambda = parse_file(&mut machine.terms, &source, &LIBRARY_NAMES).unwrap();
    let value = machine.function(lambda);
    let (own, bytes) = written.write(&machine, &value, &[]).unwrap();
    let (mut other, mut images) = (Machine::default(), Images::default());
    let image = images.read(&mut other, bytes, &[]).unwrap();
    let both = [plans(&mut machine, &mut written, own), plans(&mut other, &mut images, image)];
    assert!(both[0].len() > 1);
    let [first, second] = both.map(|plans| mdsl_baseline::object(&[], Some(&plans)).unwrap());
    assert!(first == second);
}

#[test]
fn a_function_that_was_interpreted_gets_code_that_comes_later() {
    let mut machine = Machine::default();
    let [other, late] = ["return 0", "1 + 2 (n) return n"].map(|text| {
        let source = Value::source("test.cps", text, false);
        let lambda = parse_file(&mut machine.terms, &source, &[]).unwrap();
        machine.function(lambda)
    });
    let steps = [&other, &late].map(|function| {
        install(&mut machine, function);
        machine.call(&mut NoServices, late.clone(), Vec::new()).unwrap();
        machine.baseline_steps()
    });
    assert_eq!(steps, [0, 2]);
}
