//! Random core programs of the kind that the optimiser learns much about, each with a few steps
//! that may make what it has learnt untrue.

use fastrand::Rng;

/// Where overflow, the sign or a way of dividing changes.
const EDGES: [i64; 9] =
    [0, 7, 1001, 1 << 31, 3_037_000_500, 1 << 62, i64::MAX - 3, i64::MAX, i64::MIN + 2];

fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

fn integer(rng: &mut Rng) -> i64 {
    let near = if rng.bool() { 2 } else { pick(rng, &EDGES) };
    near.saturating_add(rng.i64(-2..3))
}

/// The body of a program that computes with integers, under comparisons and in loops.
pub fn arithmetic(seed: u64) -> String {
    let rng = &mut Rng::with_seed(seed);
    let (mut text, mut closings) = ("len args (v0)\n".to_owned(), Vec::new());
    for count in 1..16 {
        let operand = |rng: &mut Rng, odds: u8| match rng.u8(0..odds) {
            0 => integer(rng).to_string(),
            _ => format!("v{}", rng.usize(count.max(3) - 3..count)),
        };
        let (left, right, own) = (operand(rng, 8), operand(rng, 2), format!("v{count}"));
        let test =
            format!("{} {right} (t) if t ()", pick(rng, &["<", "<=", ">", ">=", "!=", "=="]));
        text += &match rng.u8(0..10) {
            0 => format!("get [0, {}] v0 ({own})", integer(rng)),
            1 | 2 => {
                let step = pick(rng, &[1, 1, 2, -1]);
                closings.push(format!("}} loop {left} 3"));
                format!(
                    "let after (return) {{ k {left} }} fix loop ({own}, fuel) {{
                     let k (_) {{ fuel == 0 (t) if t () {{ after nil }} () fuel - 1 (fuel)
                     {own} + {step} (t) loop t fuel }}
                     {own} {test} {{ print {own} () after nil }} ()"
                )
            }
            3 | 4 => format!("let {own} {left} {own} {test} {{ k {own} }} ()"),
            5 => format!("{} {left} {right} ({own})", pick(rng, &["$bit_and", "$wrapping_mul"])),
            _ => format!("{left} {} {right} ({own})", pick(rng, &["+", "-", "*", "/", "%", "%"])),
        };
        text += &format!(" print {own} ()\n");
    }
    text + "k nil" + &closings.into_iter().rev().collect::<String>()
}

/// Steps that keep to one layout. `I` and `J` are indices, and `F` is a field.
const REGULAR: [&str; 21] = [
    "load bodies (t) get t I (t) cell t (c) $put c [F] 2.5 () load c (t) $put bodies [J] t ()",
    "load bodies (t) get t I (t) cell t (c) $field t F (u) $update c [F] $add u 1.0 ()
     load c (t) $put bodies [I] t () $put c [F] 0.5 () load c (t) $field t F (t) print t ()",
    "load bodies (t) get t I (a) $field a F (t) $put bodies [I, F] 7.0 () $field a F (u) print t u ()",
    "load grid (t) get t I (t) cell t (c) $put c [1] i () load c (t) get t 2 (u) $put grid [J] t ()
     print u ()",
    "load bodies (t) get t I (t) $has_field t F (u) $has_field t \"z\" (t) print t u ()",
    "fill 4 255 (t) cell t (c) $put c [I] 0 () load c (t) push t 7 (t) get t J (u) print u ()",
    "fill 4 1 (t) cell t (c) $put c [I] 256 () $put c [J] -1 () load c (t) get t 2 (u) print u ()",
    "load bodies (t) get t I (t) $field t F (t) t * 0.5 (t) $put bodies [J, F] t ()",
    "load bodies (t) get t I (t) $field t F (t) $update bodies [I, F] $add t 1.5 ()",
    "load bodies (t) get t I (t) $put bodies [J] t ()",
    "load bodies (t) get t I (t) $put bodies [I, F] 9.0 () $put bodies [I, F] 8.0 () print t ()",
    "$put bodies [I, F] 3.0 () load bodies (t) $put bodies [J, F] 4.0 () print t ()",
    "load grid (t) get t I (t) get t J (t) t + i (t) $put grid [J, I] t ()",
    "load grid (t) get t I (t) $update grid [I] push t i ()",
    "$put grid [I] [i, 5, 6] () load grid (t) $put grid [I, J] 0 () print t ()",
    "load flags (t) get t I (t) $not t (t) $put flags [J] t ()",
    "load flags (t) i < 1 (u) $update flags [] push t u ()",
    "load flags (t) $put flags [I] false () get t I (u) len t (t) print t u ()",
    "fill 16 true (t) push t false (t) store flags t ()",
    "load sum (t) $update sum [] $add t i ()",
    "load sum (t) t * 3 (t) print t ()",
];

/// Steps that bring in another layout or type, let a value out, or fail. `unknown` gives back its
/// argument, and `reset` stores in the cell that it is given.
const IRREGULAR: [&str; 24] = [
    "map \"y\" 1.0 \"x\" 2.0 (t) $put bodies [I] t ()",
    "map \"x\" 1.0 (t) $put bodies [I] t ()",
    "$put bodies [I, F] i ()",
    "$put bodies [I, \"z\"] \"new\" ()",
    "range 0 14 (t) get t 13 (t) $put bodies [I, t] nil ()",
    "load bodies (t) get t I (t) remove t \"x\" (t) insert t \"x\" 0.25 (t) $put bodies [I] t ()",
    "load bodies (t) get t I (t) $elements t (t) $put grid [I] t ()",
    "load bodies (t) unknown t (t) store bodies t ()",
    "load grid (t) get t I (t) slice t 0 2 (t) $put grid [I] t ()",
    "load grid (t) get t I (t) t + [0.5] (u) $update grid [I] $add t u ()",
    "$put grid [I] \"abc\" ()",
    "$elements \"abc\" (t) $put grid [I] t ()",
    "$put grid [I] [] ()",
    "load grid (t) get t 3 (t) print t ()",
    "load flags (t) print t ()",
    "load flags (t) unknown t (t) len t (t) print t ()",
    "load flags (t) $put grid [I] t ()",
    "store flags [true, false, true] ()",
    "store flags [] ()",
    "store flags \"abc\" ()",
    "$put flags [I] 0 ()",
    "$put flags [40] true ()",
    "reset sum ()",
    "get [sum] 0 (t) store t 0.5 ()",
];

fn steps(rng: &mut Rng, count: usize) -> String {
    let step = |_| {
        let choices: &[&str] = if rng.u8(0..9) == 0 { &IRREGULAR } else { &REGULAR };
        let [first, second] = [(); 2].map(|()| pick(rng, &["i", "j", "0", "2"]));
        let field = pick(rng, &["\"x\"", "\"y\""]);
        pick(rng, choices).replace('I', first).replace('J', second).replace('F', field) + "\n"
    };
    (0..count).map(step).collect()
}

/// A file whose program changes tuples of records, of tuples and of booleans in a loop. Its
/// variables are local, captured or global.
pub fn containers(seed: u64) -> String {
    let rng = &mut Rng::with_seed(seed);
    let cells = "map \"x\" 1.0 \"y\" 2.0 (body) cell [body, body, body] (bodies)
        cell [[1, 2, 3], [4, 5, 6], [7, 8, 9]] (grid) cell 0 (sum)";
    let (global, local) = if seed.is_multiple_of(3) { (cells, "") } else { ("", cells) };
    let helper = steps(rng, if seed % 3 == 1 { 3 } else { 0 });
    let [before, after] = [(); 2].map(|()| steps(rng, 5));
    format!(
        "{global} return (args, k) {{ len args (n) {local} fill 3 true (t) cell t (flags)
         get [nil, (x, return) {{ return x }}] n (t) tag \"f\" t (t) untag \"f\" t (unknown)
         unknown (c, return) {{ store c 2.5 return }} (reset)
         fix help (i, j, return) {{ j < 0 (t) if t () {{ help i 0 () return }} ()\n{helper} return }}
         fix loop (i) {{ i < 3 (t) if t () {{ i + n (j) j % 3 (j)
         {before} help j i () {after} i + 1 loop }} ()
         load bodies (a) load grid (b) load sum (c) load flags (t) get t 2 (d) k [a, b, c, d] }}
         loop 0 }}"
    )
}
