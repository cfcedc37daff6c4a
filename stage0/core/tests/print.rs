//! The printer, on terms that come straight from the parser. Whole files are printed and loaded
//! again by the tests of the stager and of the command.

#![forbid(unsafe_code)]

use mdsl_core::{Atom, Form, Global, Style, Terms, Unit, parse_file, print, verify};
use mdsl_runtime::Value;

/// The unit whose value is the literal `value`.
fn unit(value: &str) -> Unit {
    let mut terms = Terms::default();
    let file = parse_file(&mut terms, &Value::str(&format!("return {value}")), &[]).unwrap();
    let Form::Call { args, .. } = &terms[terms[file].body].form else { panic!("a call") };
    let unit = Unit { value: args[0].atom, terms, globals: Vec::new() };
    verify(&unit).unwrap();
    unit
}

/// The text of the unit's value on one line, after checking that it reads back the same.
fn printed(unit_before: &Unit) -> String {
    let text = print(unit_before, Style::Plain);
    let value = text.strip_prefix("return ").unwrap();
    assert_eq!(print(&unit(value), Style::Plain), text);
    value.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// Prints `value` with the variables `x`, `y` and `z` all named `name`.
fn renamed(value: &str, name: &str) -> String {
    let mut unit = unit(value);
    for var in unit.terms.vars.iter_mut().filter(|var| ["x", "y", "z"].contains(&&*var.name)) {
        var.name = name.into();
    }
    printed(&unit)
}

#[test]
fn only_what_is_needed_is_written() {
    let cases = [
        ("(k)[s] { @s: k(1, -2)[3] }", "(k) { k 1 -2 [3] }"),
        ("(a, k)[s] { a-1 (b)[t] @s: k b }", "(a, k)[s] { a - 1 (b) @s: k b }"),
        ("(a) { (b)[s] { @s: a b } 1 }", "(a) { let b 1 a b }"),
        ("(a) { $add a 1 $less }", "(a) { a + 1 $less }"),
        ("(!a) { $add !a }", "(!a) { $add !a }"),
        ("(m) { m.len() m }", "(m) { len m m }"),
        (
            "(a, b) { @((a & b) | !(a | 1)) & !!b: a }",
            "(a, b) { @(a & b | !(a | always)) & !!b: a }",
        ),
        (
            "() { fix [s] f () { g }, g () { f } f () @s: g }",
            "() { fix [s] f () { g }, g () { f } f () @s: g }",
        ),
        (
            r#"[1.50, 1E+100, -9223372036854775808, "\u0041\n"]"#,
            r#"[1.5, 1e100, -9223372036854775808, "A\n"]"#,
        ),
    ];
    for (value, wanted) in cases {
        assert_eq!(printed(&unit(value)), wanted);
    }
}

#[test]
fn names_differ_only_where_they_must() {
    assert_eq!(renamed("(x) { x (y) y (z) z }", "a"), "(a) { a (a) a (a) a }");
    assert_eq!(renamed("(x) { x (y) y (z) z x }", "a"), "(a) { a (a_2) a_2 (a_2) a_2 a }");
    assert_eq!(renamed("(x) { len x x }", "len"), "(len_2) { len len_2 len_2 }");
    assert_eq!(renamed("(x) { x 1 }", "return"), "(return) { return 1 }");
    assert_eq!(renamed("(x, y) { x y }", "nil"), "(nil_, nil__2) { nil_ nil__2 }");
    assert_eq!(renamed("(x) { x }", "list<1>"), "(list_1) { list_1 }");
}

#[test]
fn values_without_a_literal_are_rebuilt() {
    let mut terms = Terms::default();
    let [cell, map] = ["count", ""].map(|name| terms.var(name, mdsl_core::Span::NONE));
    let key = terms.constant(Value::str("x").into_name());
    let infinity = terms.constant(Value::float(f64::NEG_INFINITY));
    let globals = vec![
        Global::Cell(cell, Atom::Var(map)),
        Global::Map(map, vec![(key, infinity), (infinity, Atom::Var(cell))]),
    ];
    let unit = Unit { terms, globals, value: Atom::Var(map) };
    verify(&unit).unwrap();
    let wanted = "name(\"x\") (x_name)\nfloat(\"-inf\") (inf)\ncell nil (count)\n\
                  map(x_name, inf, inf, count) (m)\nstore count m ()\nreturn m\n";
    assert_eq!(print(&unit, Style::Compact), wanted);
}

#[test]
fn size_is_linear_at_any_depth() {
    let size = |depth: usize| {
        let nest = format!("{}a{}", "(b) { b a [".repeat(depth), "] }".repeat(depth));
        print(&unit(&format!("(a) {{ a {nest} 0 }}")), Style::Plain).len()
    };
    assert!(size(100_000) < 11 * size(10_000));
}

#[test]
fn the_verifier_refuses_a_span_that_is_no_place() {
    let mut unit = unit("(k) { k 1 }");
    unit.terms.bodies[0].span = mdsl_core::Span(unit.terms.places.len() as u32 + 1);
    assert!(verify(&unit).unwrap_err().message.contains("there is no place"));
}

#[test]
fn the_verifier_refuses_a_variable_outside_its_scope() {
    let mut unit = unit("(x) { x }");
    let Atom::Lambda(lambda) = unit.value else { panic!("a lambda") };
    let escaped = unit.terms[lambda].params[0];
    unit.value = unit.terms.tuple(vec![escaped.into(), unit.value.into()]);
    assert!(verify(&unit).unwrap_err().message.ends_with("(`x`) is used outside its scope"));
}
