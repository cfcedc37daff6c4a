//! What goes wrong, where it is said to, and how it is caught.

use crate::{leaves, prints, stage};
use mdsl_runtime::{Error, Value};

fn error(text: &str) -> Error {
    stage(text).0.expect_err("the program should fail")
}

/// Checks the message, and the text at which the error points.
#[track_caller]
fn fails(text: &str, message: &str, at: &str) {
    let error = error(text);
    assert_eq!(error.message, message);
    let rest = &text[error.place.range().expect("the error should have a place").start..];
    assert!(rest.starts_with(at), "the error points at {rest}");
}

#[test]
fn a_staging_error_points_at_the_guard_and_the_binder() {
    let text = "return (width, k) { @always: width * 2 k }";
    fails(text, "staging: `*` runs now, but `width` is not known yet", "@always");
    let labels = &error(text).labels;
    assert_eq!((labels.len(), labels[0].0.range()), (1, Some(8..13)));
}

#[test]
fn a_staging_error_in_a_callee_also_shows_the_guard_that_called() {
    let text = "let double (n, k) { n + n k } return (x, k) { @double: double x k }";
    fails(text, "staging: `+` runs now, but `x` is not known yet", "n + n");
    assert!(error(text).labels[1].0.to_string().starts_with("@double"));
}

#[test]
fn an_active_body_needs_what_it_calls_tests_splices_compares_or_prints() {
    for (body, user) in [
        ("x 1", "a call"),
        ("1 + 1 x", "a call"),
        ("if x k k", "`if`"),
        ("print !x k", "a splice"),
        ("len [1, !x] k", "`len`"),
        ("[[x]] == 1 k", "`==`"),
        ("map 1 x (m) print m k", "`print`"),
    ] {
        let message = error(&format!("return (x, k) {{ @always: {body} }}")).message.clone();
        assert_eq!(message, format!("staging: {user} runs now, but `x` is not known yet"));
    }
}

#[test]
fn a_symbol_may_not_be_used_once_it_has_escaped() {
    let leak = "cell 0 (c) let f (x, k)[s] { @c: store c x () @s: k } f 1 () load c (y)";
    let message = "staging: `x` is used outside the function that binds it";
    fails(&format!("{leak} y + 1 return"), message, "y + 1");
    fails(&format!("{leak} @y: return 1"), message, "@y");
    fails(&format!("{leak} return (k) {{ k y }}"), message, "x, k");
    fails(&format!("{leak} return c"), message, "x, k");
    fails("return (x, k) { @always: return [x] }", message, "@always");
}

#[test]
fn a_file_must_give_a_value() {
    fails("1 + 1 (n) @never: return n", "the file stopped without a value", "@never");
}

#[test]
fn plain_mistakes_point_at_their_body() {
    fails("let f (a, k) { k a } f 1", "`f` takes 2 arguments, but got 1", "f 1");
    fails(
        "let f (a, !b, return) { return a } f exit",
        "`f` takes at least 1 argument, but got 0",
        "f e",
    );
    fails("let n 3 n 1", "cannot call an integer", "n 1");
    fails("let n 3 [n] 1", "cannot call a tuple", "[n]");
    fails("let n 3 return [!n]", "only a tuple can be spliced, but this is an integer", "return");
    fails("if 1 exit exit", "a condition must be true or false, but this is an integer", "if");
    fails("let n 0 1 / n (q) return q", "division by zero", "1 / n");
    fails("let n 0 print", "`print` needs a continuation", "print");
    fails(
        "$lambda -1 exit return",
        "a function has from 0 to 1048576 parameters, not -1",
        "$lambda",
    );
}

#[test]
fn mistakes_with_fragments_point_at_the_call() {
    let made = "build 0 exit (Full) build 1 exit (Open) build 2 exit (Fork)";
    for (call, message) in [
        ("merge Full Open", "cannot merge into a fragment that has no open hole"),
        ("finalize Open", "cannot finalize a fragment that has an open hole"),
        ("finalize Fork", "cannot finalize a fragment that has 2 open holes"),
        ("merge Open [0, []]", "`merge` needs a fragment, but got a value of kind tuple"),
        ("build -1 exit", "`build` needs a number of holes, 0 or more, and a function"),
        ("build 1 2", "`build` needs a number of holes, 0 or more, and a function"),
    ] {
        fails(&format!("{made} {call} return"), message, call);
    }
}

#[test]
fn at_gives_residual_bodies_of_the_library_a_place() {
    let machine = &mut mdsl_stager::Machine::default();
    let text = "let f (x, k)[ft] { @place: $at ft place () @ft: 1 / x k } f 0 return";
    let place = Value::source("guest", "one over x", false);
    let text = Value::source("library", text, true);
    let error = crate::run_file(machine, &text, &["place"], vec![place.clone()]).unwrap_err();
    assert_eq!(error.place.identity(), place.identity());
}

#[test]
fn endless_recursion_and_endless_staging_are_stopped() {
    fails("fix f (k) { f (x) k x } f return", "calls are nested too deeply", "f (x)");
    let text = "fix f (ft)[bt] { @ft: print ()[ft] @bt: f ft } return ()[ft] { @f: f ft }";
    assert_eq!(error(text).message, "staging: functions are nested too deeply");
}

#[test]
fn a_handler_abandons_the_specialisations_begun_since_it_was_set() {
    let text = r#"$catch (e) { get e "message" (m) print m () return 0 } ()
        let [go] x 0 if true ()[s] { @go: 1 / x exit } ()[s] { @go: print "unreached" exit }"#;
    prints(text, "division by zero\n");
}

#[test]
fn a_handler_keeps_the_specialisations_begun_before() {
    let text = "let attempt (ft, k) { $catch (e) { @ft & e: k 1 } () let [go] x 0
            @ft: k (y) { @go: error x exit } }
        return (c, k)[ft] { @attempt: let [go] x 0 @ft: if c ()[ft] { @go: attempt ft k } () { k x } }";
    leaves(text, "(c, k) { if c () { k 1 } () { k 0 } }");
}

#[test]
fn a_handler_set_in_place_of_an_older_one_keeps_what_began_between_them() {
    let text = "$catch exit () let [go] x 0
        return (k)[ft] { @go: $uncatch () $catch (e) { @ft & e: k 1 } () error 0 exit }";
    leaves(text, "(k) { k 1 }");
}
