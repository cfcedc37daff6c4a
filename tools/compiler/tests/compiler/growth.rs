//! Big programs: they run as small ones do, and cost in proportion to their size.

use crate::{Loaded, allocations};

/// Checks a program of two sizes against the evaluator, and that the allocations that preparing
/// it for Cranelift takes, and the size of what Cranelift is given, grow no faster than it does.
#[track_caller]
fn grows_linearly(small: usize, file: impl Fn(usize) -> String) {
    let [small, large] = [small, 3 * small].map(|size| {
        let mut loaded = Loaded::file(&file(size));
        let (unit, mut lines) = (loaded.unit(), 0);
        let program = mdsl_compiler::load(&unit).unwrap();
        let expected = loaded.interpret();
        assert_eq!((loaded.run(&program), expected.1), (expected, 0));
        assert_eq!(allocations(&mut loaded, &program).1, 0);
        let work = allocation_counter::measure(|| {
            lines = mdsl_compiler::clif(&unit).unwrap().lines().count()
        });
        [lines as u64, work.bytes_total]
    });
    assert!(large[0] < 4 * small[0] && large[1] < 4 * small[1], "{small:?}, then {large:?}");
}

fn repeat(count: usize, step: impl Fn(usize) -> String) -> String {
    (0..count).map(|index| step(index) + "\n").collect()
}

fn program(body: String) -> String {
    format!("return (args, k) {{ len args (n) {body} }}")
}

#[test]
fn a_chain_of_operations() {
    grows_linearly(3000, |size| program(repeat(size, |i| format!("n + {i} (n)")) + "k n"));
}

#[test]
fn many_variables_live_throughout() {
    grows_linearly(1500, |size| {
        let made = repeat(size, |i| format!("push args {i} (v{i})"));
        program(format!("{made} k [{}]", repeat(size, |i| format!("v{i},")) + "n"))
    });
}

#[test]
fn many_cells_live_across_many_joins() {
    grows_linearly(400, |size| {
        let cells = repeat(size, |i| format!("cell args (c{i})"));
        let joins = repeat(size, |i| format!("let join{i} () {{"));
        let sum = repeat(size, |i| format!("load c{i} (x) len x (l) n + l (n)"));
        let branches = repeat(size, |i| {
            let i = size - 1 - i;
            format!(
                "}} n < {} (b) if b () {{ load c{i} (x) $update c{i} [] push x n () join{i} }} join{i}",
                i % 3
            )
        });
        program(format!("{cells} {joins} {sum} k n {branches}"))
    });
}

#[test]
fn many_variables_live_across_many_continuations() {
    grows_linearly(800, |size| {
        let made = repeat(size, |i| format!("f {i} (v{i})"));
        let sum = repeat(size, |i| format!("n + v{i} (n)"));
        program(format!("cell (x, k) {{ k x }} (c) load c (f) {made} {sum} k n"))
    });
}

#[test]
fn large_and_deep_constants() {
    grows_linearly(20_000, |size| {
        format!(
            "range 0 {size} (wide)
             fix nest (n, x) {{ n == 0 (z) if z () {{ return (args, k) {{ k [wide, x] }} }} () n - 1 (m) nest m [x] }}
             nest {size} []"
        )
    });
}

#[test]
fn a_big_function_still_updates_in_place() {
    let pushes = repeat(1500, |i| format!("load c (x) $update c [] push x {i} ()"));
    let mut loaded = Loaded::program(&format!(
        "cell [] (c) fix loop (i) {{ i < 3 (more) if more () {{ {pushes} i + 1 loop }} () load c (x) len x k }} loop 0"
    ));
    let program = mdsl_compiler::load(&loaded.unit()).unwrap();
    assert_eq!(loaded.run(&program).0, "4500\n");
    assert!(allocations(&mut loaded, &program).0 < 100);
}
