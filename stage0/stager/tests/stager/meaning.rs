//! The rules of evaluation and staging, one at a time.

use crate::{leaves, load, prim, prints};
use mdsl_runtime::Value;
use mdsl_stager::{Machine, NoServices};

#[test]
fn a_body_waits_for_its_own_lambda() {
    prints(
        r#"let f (k) { print "in" k } print "before" () f () f () return 0"#,
        "before\nin\nin\n",
    );
}

#[test]
fn nothing_is_folded_unless_a_guard_says_so() {
    leaves("return (k) { 6 * 7 k }", "(k) { 6 * 7 k }");
    leaves("return (k)[s] { @always: 6 * 7 (n) @s: k n }", "(k) { k 42 }");
}

#[test]
fn only_never_and_symbols_are_false() {
    let guarded = |value| format!("let g {value} return (k)[s] {{ @g: print g () @s: k }}");
    prints(&guarded("nil"), "nil\n");
    prints(&guarded("false"), "false\n");
    prints(&guarded("never"), "");
}

#[test]
fn a_negated_guard_holds_while_its_variable_is_symbolic() {
    let f = r#"let f (x, k)[s] { @s & !x: print "unknown" k }"#;
    prints(&format!("{f} return (y, k)[s] {{ @f: f y () @s: k }}"), "unknown\n");
    prints(&format!("{f} return (y, k)[s] {{ @f: f 1 () @s: k }}"), "");
}

#[test]
fn inner_bodies_run_first_and_otherwise_left_to_right() {
    let says = |word| format!("(k)[s] {{ @go: print {word} () @s: k }}");
    let (first, second, third) = (says(2), says(3), says(4));
    let rest = format!("@go: print 1 () @s: print 5 () return [{}]", says(0));
    prints(
        &format!("let go 0 let [s] x [{first}, [{second}], {third}] {rest}"),
        "0\n1\n2\n3\n4\n5\n",
    );
}

#[test]
fn a_continuation_with_a_known_guard_runs_before_its_callee() {
    prints("let [go] x 0 print 1 ()[s] @go: print 2 () @s: return 0", "2\n1\n");
}

#[test]
fn a_function_is_specialised_once() {
    let text = "let f (k)[s] { @always: print 0 () @s: print 1 k } f () f () return 0";
    prints(text, "0\n1\n1\n");
}

#[test]
fn a_function_is_specialised_again_as_more_becomes_known() {
    let text = "let scale (a, k) { k (b, k) { k (c, k)[s] { @a & b: a * b (n) @s: n * c k } } }
        scale 2 (f) f 5 return";
    leaves(text, "(c, k) { 10 * c k }");
}

#[test]
fn a_guard_on_a_member_of_its_group_waits_for_the_call() {
    let text = "fix f (k) { k ()[s] { @f: print 1 () @s: exit } } print 0 () f (g) return 0";
    prints(text, "0\n1\n");
}

#[test]
fn a_specialised_group_stays_recursive() {
    let text = "let step 3
        fix down (n, k)[s] { @step: step + 1 (by) @s: n - by (n) check n k },
            check (n, k) { n < 0 (past) if past () { k n } () down n k }
        down 10 (n) print n () return 0";
    prints(text, "-2\n");
}

#[test]
fn a_specialised_function_is_equal_to_its_own_name_for_itself() {
    let text =
        "fix f (k)[s] { @always: let x 0 @s: k f } f (g) f == g (same) print same () return 0";
    prints(text, "true\n");
}

#[test]
fn packs_and_splices_stand_anywhere() {
    let text = "let f (a, !b, k) { k !b [!b, a] } f 1 2 3 (!all) print all () return 0";
    prints(text, "[2, 3, [2, 3, 1]]\n");
}

#[test]
fn the_splice_of_a_symbol_waits() {
    let function = "(t, k)[s] { @always: let u [0, !t] @s: k !u [u] }";
    leaves(&format!("return {function}"), "(t, k) { k 0 !t [[0, !t]] }");
    prints(&format!("let f {function} f [1] (!all) print all () return 0"), "[0, 1, [[0, 1]]]\n");
}

#[test]
fn a_map_or_tagged_value_with_symbols_is_rebuilt_on_each_call() {
    let text = r#"let f (x, k)[s] { @always: map "x" x (m) tag "box" m (b) @s: k m b }
        f 1 (m, b) f 2 (n, c) untag "box" c (o) print m n o () return 0"#;
    prints(text, "{\"x\": 1} {\"x\": 2} {\"x\": 2}\n");
}

#[test]
fn a_shared_function_is_specialised_when_its_guard_comes_to_hold() {
    let text = "let f (x, k)[s] { @always: let g (k)[t] { @x: x + 1 (y) @t: k y } @s: k g g }
        f 4 (g, h) return [g, h]";
    leaves(text, "[(k) { k 5 }, (k) { k 5 }]");
}

#[test]
fn a_value_that_is_used_again_is_not_changed_in_place() {
    let text = "push [1] 2 (t) let [go] x 0
        if false ()[s] { @go: push t 3 (u) @s: print u () return 0 }
                 ()[s] { @go: push t 4 (u) @s: print t u () return 0 }";
    prints(text, "[1, 2] [1, 2, 4]\n");
}

#[test]
fn a_value_is_changed_in_place_at_its_last_use() {
    let machine = &mut Machine::default();
    let text = "return (t, k) { len t (n) n < 9 (short) if short () { push t n k } () k t }";
    let function = load(machine, text).unwrap();
    let tuple = Value::with_capacity(mdsl_runtime::tag::TUPLE, 4);
    let address = tuple.bits();
    let pushed = machine.call(&mut NoServices, function, vec![tuple, prim("return")]).unwrap();
    assert_eq!((pushed.to_string(), pushed.bits()), ("[0]".to_owned(), address));
}

#[test]
fn lambda_makes_a_function_of_computed_arity() {
    let builder =
        "(ft, params) { get params 0 (a) get params 1 (b) get params 2 (k) @ft: b - a k }";
    for arity in ["3", r#"["a", "b", "k"]"#] {
        leaves(&format!("$lambda {arity} {builder} return"), "(a, b, k) { b - a k }");
    }
}

#[test]
fn fix_makes_a_group_of_computed_arities() {
    let text = "$fix [2, 2] (ft, index, group, params) {
            1 - index (other) get group other (next) index == 0 (even)
            get params 0 (n) get params 1 (k)
            @ft: n == 0 (zero) if zero () { k even } () n - 1 (n) next n k
        } (functions)
        get functions 0 (even) get functions 1 (odd) even 9 (a) odd 9 (b) print a b () return 0";
    prints(text, "false true\n");
}

#[test]
fn fragments_fill_their_first_open_hole() {
    let text = "let leaf (n, k) { build 0 (ft, x, k) { @ft: k n } k }
        build 2 (ft, x, k, yes, no)[bt] { @ft: if x ()[ft] { @bt: yes ft x k } ()[ft] { @bt: no ft x k } } (If)
        leaf 1 (One) leaf 2 (Two) leaf 3 (Three)
        merge If One (Inner) merge If Inner (F) merge F Two (F) merge F Three (F) finalize F (P)
        return (x, k)[ft] { @P: P ft x k }";
    leaves(text, "(x, k) { if x () { if x () { k 1 } () { k 2 } } () { k 3 } }");
}

#[test]
fn arity_counts_the_continuation() {
    let machine = &mut Machine::default();
    let text = "return [(a, k) { k }, (!a, b, k)[s] { @always: let x 0 @s: k }, len, print, 5]";
    let functions = load(machine, text).unwrap();
    let arities: Vec<_> = functions.items().iter().map(|each| machine.arity(each)).collect();
    assert_eq!(
        arities,
        [Some((2, false)), Some((3, true)), Some((2, false)), Some((2, true)), None]
    );
}
