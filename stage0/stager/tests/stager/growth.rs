//! Cost grows in step with the program, and no depth reaches the Rust stack.

use crate::{export, load, prim};
use mdsl_runtime::Value;
use mdsl_stager::{Machine, NoServices};

/// Loads a file that gives a function `(x, k)`, reads that back, and calls it with 0.
fn steps_to_count(n: usize, text: &str) -> u64 {
    let machine = &mut Machine::default();
    let function = load(machine, text).unwrap();
    export(machine, &function).unwrap();
    let result =
        machine.call(&mut NoServices, function, vec![Value::int(0), prim("return")]).unwrap();
    assert_eq!(result, Value::size(n));
    machine.steps()
}

/// `program(n)` must give a function that adds `n`.
fn grows_linearly(n: usize, program: impl Fn(usize) -> String + Send + 'static) {
    let test = move || {
        let [small, large] = [n / 10, n].map(|n| steps_to_count(n, &program(n)));
        assert!(large < small * 11, "{small} steps, and {large} for ten times as much");
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(test).unwrap().join().unwrap();
}

/// A function made of `n` fragments `(ft, x, state, k, next)`, each with `body`.
fn chain(body: &'static str) -> impl Fn(usize) -> String {
    move |n| {
        format!(
            r#"build 1 (ft, x, state, k, next)[bt] {{ {body} }} (Step)
            build 0 (ft, x, state, k) {{ @ft: k x }} (End)
            fix repeat (n, F, k) {{
                n == 1 (last) if last () {{ k F }} () merge F Step (F) n - 1 (n) repeat n F k
            }}
            repeat {n} Step (F) merge F End (F) finalize F (P)
            return (x, k)[ft] {{ @P: P ft x "int" k }}"#
        )
    }
}

#[test]
fn a_chain_of_fragments() {
    grows_linearly(100_000, chain("@ft: x + 1 (y)[ft] @bt: next ft y state k"));
}

#[test]
fn a_chain_of_type_checks_that_each_wait_for_the_last() {
    let body = r#"@state: state != "int" (wrong) if wrong exit () let [ok] type state
        @ok & ft: x + 1 (y)[ft] @bt: next ft y type k"#;
    grows_linearly(10_000, chain(body));
}

#[test]
fn a_chain_of_type_checks_that_each_run_after_the_rest_is_built() {
    let body = r#"@state: state != "int" (wrong) if wrong () { exit 1 } ()[ok]
        @ok & ft: x + 1 (y)[ft] @bt: next ft y state k"#;
    grows_linearly(10_000, chain(body));
}

#[test]
fn a_chain_of_branches_that_join() {
    let body = "@ft: let [s] join (y)[ft] { @bt: next ft y state k }
        @s: x < 0 (low) if low () { join 0 } () x + 1 join";
    grows_linearly(10_000, chain(body));
}

#[test]
fn names_that_all_stay_live_in_a_map() {
    grows_linearly(100_000, |n| {
        format!(
            "fix define (ft, n, x, names, k) {{
                n == 0 (done) if done () {{ k ft names }} () n - 1 (m) let [go] z 0
                @ft: x + 1 (v)[ft] @go: insert names n v (names) define ft m x names k
            }}
            fix total (ft, n, sum, names, k) {{
                n == 0 (done) if done () {{ k ft sum }} () n - 1 (m) lookup names n (v)[go]
                @ft: sum + v (sum)[ft] @go: total ft m sum names k
            }}
            map (names)
            return (x, k)[ft] {{
                @names: define ft {n} x names (ft, names) total ft {n} 0 names (ft, sum) @ft: k sum
            }}"
        )
    });
}

#[test]
fn long_source_text() {
    grows_linearly(100_000, |n| format!("return (x, k) {{ {} k x }}", "x + 1 (x) ".repeat(n)));
    grows_linearly(20_000, |n| {
        format!("let inc (x, k) {{ x + 1 k }} return (x, k) {{ {} k x }}", "inc x (x) ".repeat(n))
    });
}

#[test]
fn many_definitions_that_are_each_specialised() {
    grows_linearly(10_000, |n| {
        let define = "let f (x, k)[s] { @f: 0 + 1 (one) @s: x + one (y) f y k } ";
        format!("let f (x, k) {{ k x }} {} return f", define.repeat(n))
    });
}

#[test]
fn deeply_nested_data_around_a_symbol() {
    grows_linearly(100_000, |n| {
        format!(
            "fix wrap (n, t, k) {{ n == 0 (done) if done () {{ k t }} () n - 1 (n) wrap n [t] k }}
            fix depth (n, t, k) {{
                t == 0 (done) if done () {{ k n }} () get t 0 (t) n + 1 (n) depth n t k
            }}
            return (x, k)[ft] {{ @wrap: wrap {n} x (t) @ft: depth 0 t k }}"
        )
    });
}
