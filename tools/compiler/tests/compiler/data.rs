//! Numbers, containers, constants, and their counts.

use crate::{Loaded, agreed, allocations, prints};

const AWKWARD: &str = "0, 1, -1, 7, -7, 64, 9223372036854775807, -9223372036854775808, 9007199254740993,
    0.0, -0.5, 2.5, 7.0, 9007199254740992.0, 1e300, nil, true, false, \"ab\", \"ba\", [1], [2.5, 0]";

/// A program that prints what `operation` gives for every `a` and `b`, or its error.
fn on_all_pairs(operation: &str) -> String {
    format!(
        "let all [{AWKWARD}] len all (n) n * n (end)
         fix loop (i) {{ i < end (more) if more () {{
           i / n (x) i % n (y) get all x (a) get all y (b)
           attempt (return) {{ {operation} return }} (r) print a b r () i + 1 loop }} () k nil }}
         loop 0"
    )
}

#[test]
fn inline_cases_agree_with_the_primitives() {
    let infix = ["+", "-", "*", "/", "%", "==", "!=", "<", ">="].map(|it| format!("a {it} b"));
    let mixed = [
        "a * 0.5",
        "2 - a",
        "a / -1",
        "a % 7",
        "a <= 7",
        "a == nil",
        "kind a (t) t != \"tuple\"",
        "$is_tuple a 1 false",
        "true != a",
        "a == \"ab\"",
    ];
    let unary =
        ["$negate", "$not", "int", "floor", "float", "sqrt", "len"].map(|it| format!("{it} a"));
    let binary =
        ["$shift_left", "$shift_right", "$bit_xor", "$wrapping_mul", "get", "$byte", "push"];
    let all = [&infix[..], &mixed.map(String::from), &unary, &binary.map(|it| format!("{it} a b"))]
        .concat();
    let tries: String = all
        .iter()
        .map(|it| format!("attempt (return) {{ {it} return }} (r) print r () "))
        .collect();
    let (written, status) = agreed(Loaded::program(&on_all_pairs(&format!("{tries} kind a"))));
    assert_eq!(status, 0);
    assert!(written.contains("integer overflow") && written.contains("division by zero"));
}

#[test]
fn values_do_not_change_under_their_other_owners() {
    prints(
        "map \"x\" 1 \"y\" [1, 2] (m) cell [m, m] (c)
         fix loop (i) { i < 2 (more) if more () {
           load c (before) $put c [0, \"y\", i] before () $put c [1, \"x\"] i () i + 1 loop } ()
           load c (after) get after 1 (second) k [m, second] }
         loop 0",
        "[{\"x\": 1, \"y\": [1, 2]}, {\"x\": 1, \"y\": [1, 2]}]\n",
    );
}

#[test]
fn a_field_has_the_type_of_whatever_is_stored_under_its_key() {
    for store in [
        "$put c [\"x\"] args ()",
        "str \"x\" \"\" (key) $put c [key] args ()",
        "name \"x\" (key) load c (m) insert m key args (m) store c m ()",
        "load c (m) $update c [] insert m \"x\" args ()",
        "$update c [\"x\"] concat args [] ()",
        "let path [\"x\"] concat path [] (path) $put c path args ()",
        "cell map (box) load box (make) make \"x\" args (m) store c m ()",
        "push [\"x\"] args (parts) map !parts (m) store c m ()",
    ] {
        let body = format!(
            "map \"x\" 1.5 (m) cell m (c) cell c (_)
             fix loop (i) {{ load c (m) $field m \"x\" (x) print x () {store}
               i < 1 (more) if more () {{ i + 1 loop }} () k nil }}
             loop 0"
        );
        let mut loaded = Loaded::program(&body);
        let program = mdsl_compiler::load_program(&loaded.unit()).unwrap();
        assert_eq!(loaded.run(&program).0, "1.5\n[\"one\"]\n", "{store}");
    }
}

#[test]
fn constants_keep_their_sharing_and_their_cycles() {
    let file =
        "cell 1 (shared) $slot \"late\" (slot) tag \"point\" [1.5, nil] (point) name \"n\" (n)
        map \"a\" shared \"b\" shared 3 point n always (table)
        $define slot (return) { $force slot (self) return [self, table] } ()
        return (args, k) { $force slot (f) f (r) get r 1 (t) get t \"a\" (a) store a 2 ()
          get t \"b\" (b) load b (x) get t 3 (p) untag \"point\" p (xy) get r 0 (g) f == g (same)
          k [x, xy, same, t] }";
    let table = "{\"a\": <cell>, \"b\": <cell>, 3: <point>, \"n\": always}";
    assert_eq!(agreed(Loaded::file(file)).0, format!("[2, [1.5, nil], true, {table}]\n"));
}

/// Checks that `step`, run 10,000 times on the cell `c`, hardly allocates, and leaves nothing.
#[track_caller]
fn works_in_place(start: &str, step: &str) {
    for escape in ["", "cell c (_)"] {
        let mut loaded = Loaded::program(&format!(
            "cell {start} (c) {escape}
             fix loop (i) {{ i < 10000 (more) if more () {{ {step} i + 1 loop }} () load c (x) len x k }}
             loop 0"
        ));
        let program = mdsl_compiler::load(&loaded.unit()).unwrap();
        assert_eq!(loaded.run(&program), loaded.interpret());
        let (made, left) = allocations(&mut loaded, &program);
        assert!(made < 100 && left == 0, "{made} allocations, {left} left");
    }
}

#[test]
fn updates_work_in_place() {
    works_in_place("[]", "load c (x) $update c [] push x i ()");
    works_in_place("\"\"", "load c (x) $update c [] $add x \"ab\" ()");
    works_in_place("[[0, 0], 1]", "$put c [0, 1] i ()");
    works_in_place("[[], 0]", "load c (x) get x 0 (y) $update c [0] push y i ()");
    works_in_place("[[], 0]", "load c (x) get x 1 (y) $update c [1] $add y i ()");
}

#[test]
fn a_value_is_moved_at_its_last_use() {
    let mut loaded = Loaded::program(
        "fix grow (xs, n, k) { n == 0 (z) if z () { k xs } () push xs n (ys) n - 1 (m) grow ys m k }
         grow [] 10000 (xs) len xs k",
    );
    let program = mdsl_compiler::load(&loaded.unit()).unwrap();
    assert!(allocations(&mut loaded, &program).0 < 100);
}
