//! Errors at run time: their words, their places, and catching them.

use crate::{Loaded, allocations, fails, prints, run_built};

#[test]
fn a_primitive_fails_at_its_own_body() {
    fails("len args (n) print n ()\nn / 0 k // here", "division by zero");
    fails("len args (n)\n9223372036854775807 + n k // here", "integer overflow");
    fails("len args (n)\nif n () { k 1 } () k 2 // here", "a condition must be true or false");
    fails("len args (n)\nk [!n] // here", "only a tuple can be spliced");
    fails("print 1 ()\nlen args args k // here", "`len` takes 1 argument, but got 2");
    fails("print 1 ()\nexit 300 // here", "an exit status is from 0 to 255");
}

#[test]
fn a_call_fails_at_its_own_body() {
    fails("len args (n)\nn 1 k // here", "cannot call an integer");
    fails("fix f (a, return) { return a }\nf 1 2 k // here", "`f` takes 1 argument, but got 2");
    fails(
        "fix f (a, !b, return) { return a } cell f (c) load c (g)\ng (x) // here\nk x",
        "`f` takes at least 1 argument, but got 0",
    );
}

#[test]
fn a_wrong_number_of_results_fails_where_they_are_given() {
    fails(
        "fix f (n, k) { n == 0 (z) if z () {\nk args 2 // here\n} () n - 1 (m) f m k }\nf 3 (x) k x",
        "takes 1 argument, but got 2",
    );
    fails("print 1 // here\n(x) k x", "takes 1 argument, but got 0");
}

#[test]
fn the_library_is_blamed_on_the_last_call() {
    fails("print 1 ()\ndivide 4 0 k // here", "division by zero");
    fails("divide 4 2 (a)\ndivide a 0 (b) // here\nk b", "division by zero");
    fails("apply_and_add (x, return) {\nreturn \"text\" // here\n} 1 k", "`+` cannot be applied");
}

#[test]
fn a_body_that_never_runs_is_an_error() {
    fails("print 1 ()\n@never: k 1 // here", "stopped without a value");
    fails(
        "fix f (s, k) {\n@s: k 1 // here\n} cell never (c) load c (s) f s k",
        "stopped without a value",
    );
}

#[test]
fn errors_are_caught_from_any_depth() {
    prints(
        "fix down (n, k) { n == 0 (z) if z () { error \"bottom\" k } () n - 1 (m) down m (r) k [r] }
         attempt (return) { down 1000 return } (a) attempt (return) { return 1 } (b) k [a, b]",
        "[\"bottom\", 1]\n",
    );
}

#[test]
fn a_constant_step_fails_only_beyond_the_last_integer() {
    let ends = "len args (n) 9223372036854775807 - n (high) -9223372036854775807 * n (low)";
    prints(
        &format!("{ends} high + 1 (a) low - 1 (b) a + 0 (a) b - 0 (b) k [a, b]"),
        "[9223372036854775807, -9223372036854775808]\n",
    );
    for step in ["high + 2", "high - -2", "low - 2", "low + -2"] {
        fails(&format!("{ends}\n{step} k // here"), "integer overflow");
    }
}

#[test]
fn attempts_nest_and_catch_wrong_calls() {
    prints(
        "attempt (return) { attempt (return) { 1 / 0 return } (a) print a () error \"outer\" return } (b)
         attempt 7 (c) attempt (x, return) { return x } (d) attempt (return) { return 1 2 } (e)
         kind c (c) kind d (d) kind e (e) k [b, c, d, e]",
        "division by zero\n[\"outer\", \"string\", \"string\", \"string\"]\n",
    );
    fails("attempt (return) { return 0 } (zero)\n1 / zero k // here", "division by zero");
}

#[test]
fn an_attempt_costs_other_calls_no_closures() {
    let mut loaded = Loaded::program(
        "let guarded (return) { attempt (return) { 1 / 0 return } return }
         get [(return) { return 1 }, guarded] 0 (step)
         guarded (_)
         fix loop (n) { n < 1000 (more) if more () { step (by) n + by (n) loop n } () k n } loop 0",
    );
    let program = mdsl_compiler::load_program(&loaded.unit()).unwrap();
    assert!(allocations(&mut loaded, &program).0 < 100);
}

#[test]
fn a_caught_error_leaves_nothing_behind() {
    let mut loaded = Loaded::program(
        "fix down (n, k) { push args n (own) 10 / n (_) n - 1 (m) down m (r) k [r, own] }
         attempt (return) { down 50 return } k",
    );
    let program = mdsl_compiler::load_program(&loaded.unit()).unwrap();
    assert_eq!(allocations(&mut loaded, &program).1, 0);
}

#[test]
fn endless_recursion_is_an_error() {
    let on_the_stack = "fix f (n, k) { f n (r) k [r] } f 1 k";
    let in_the_heap = "cell nil (c) fix f (n, k) { store c k () f n (r) k [r] } f 1 k";
    for body in [on_the_stack, in_the_heap] {
        let (written, status) = run_built(&Loaded::program(body).unit());
        assert!(
            written.contains("calls are nested too deeply") && written.contains("test.cps:2:"),
            "{written}"
        );
        assert_eq!(status, 1);
    }
}
