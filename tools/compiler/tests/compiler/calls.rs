//! Functions, closures and continuations.

use crate::{Loaded, agreed, prints};

#[test]
fn a_program_gets_its_arguments_and_its_result_is_printed() {
    prints("get args 0 (first) k [first, 2.5]", "[\"one\", 2.5]\n");
}

#[test]
fn exit_sets_the_status() {
    assert_eq!(agreed(Loaded::program("print 1 () exit 7")), ("1\n".to_owned(), 7));
}

#[test]
fn recursion_returns() {
    prints(
        "fix fib (n, k) { n < 2 (small) if small () { k n } ()
           n - 1 (a) fib a (x) n - 2 (b) fib b (y) x + y k }
         fib 20 k",
        "6765\n",
    );
}

#[test]
fn mutual_tail_calls_take_no_stack() {
    let body = "fix even (n, k) { n == 0 (z) if z () { k true } () n - 1 (m) odd m 1 2 3 4 5 6 7 8 k },
          odd (n, a, b, c, d, e, f, g, h, k) { n == 0 (z) if z () { k false } () n - a (m) even m k }
        even 200000001 k";
    assert_eq!(crate::run_built(&Loaded::program(body).unit()), ("false\n".to_owned(), 0));
}

#[test]
fn tail_calls_of_unknown_functions_take_no_stack() {
    let body = "fix spin (f, n, return) { n == 0 (z) if z () { return \"done\" } () n - 1 (m) f f m return }
        spin spin 100000000 k";
    assert_eq!(crate::run_built(&Loaded::program(body).unit()), ("done\n".to_owned(), 0));
}

#[test]
fn a_million_frames_fit() {
    prints(
        "fix sum (n, k) { n == 0 (z) if z () { k 0 } () n - 1 (m) sum m (s) s + n k }
         sum 1000000 k",
        "500000500000\n",
    );
}

#[test]
fn closures_share_a_cell() {
    prints(
        "let counter (step, return) { cell 0 (c) return (return) { load c (n) n + step (m) store c m () return m } }
         counter 1 (a) counter 10 (b) a (_) a (x) b (y) a == b (same) k [x, y, same]",
        "[2, 10, false]\n",
    );
}

#[test]
fn members_of_a_group_are_values() {
    prints(
        "len args (n)
         fix f (return) { return [g, n] }, g (return) { return [f, 2] }
         cell f (c) load c (h) h (r) get r 0 (other) other (s) get s 0 (back)
         back == f (same) back == g (mixed) get r 1 (one) k [same, mixed, one]",
        "[true, false, 1]\n",
    );
}

#[test]
fn a_continuation_runs_many_times() {
    prints(
        "cell nil (saved) cell 0 (count)
         fix mark (c) { store saved c () c 0 }
         mark (v) load count (n) n + 1 (m) store count m () print v n ()
         m < 3 (more) if more () { load saved (again) v + 10 again } () store saved nil () k m",
        "0 0\n10 1\n20 2\n3\n",
    );
}

#[test]
fn a_continuation_is_dropped() {
    prints(
        "fix each (i, f, return) { f i (_) i + 1 (j) each j f return }
         each 0 (i, return) { i == 5 (found) if found () { k i } () return nil } (_) k \"missed\"",
        "5\n",
    );
}

#[test]
fn functions_give_any_number_of_results() {
    prints(
        "fix none (n, k) { n == 0 (z) if z () { k } () n - 1 (m) none m k },
             three (n, k) { n == 0 (z) if z () { k 1 2.5 args } () n - 1 (m) three m (a, b, c) k b a c }
         none 3 () three 3 (a, b, c) cell three (box) load box (f) f 2 (x, y, z) k [a, b, c, x, y, z]",
        "[2.5, 1, [\"one\"], 1, 2.5, [\"one\"]]\n",
    );
}

#[test]
fn packs_and_splices_stand_anywhere() {
    prints(
        "let ends (first, !middle, last, k) { k [last, !middle, first] }
         ends 1 2 (a) range 0 4 (r) ends !r !args (b) cell ends (box) load box (f) f 7 8 9 (c)
         let all (!xs) { print !xs () k [a, b, c] }
         all !a 3",
        "2 1 3\n[[2, 1], [\"one\", 1, 2, 3, 0], [9, 8, 7]]\n",
    );
}

#[test]
fn a_splice_can_be_longer_than_any_parameter_list() {
    prints("range 0 100000 (r) fix count (!xs, k) { len xs k } count !r k", "100000\n");
}

#[test]
fn primitives_are_values() {
    prints(
        "cell [$add, print, len] (box) load box (all)
         get all 0 (add) get all 1 (show) get all 2 (size) add 1 2 (x) show x () size all k",
        "3\n3\n",
    );
    prints(
        "cell [if, return] (box) load box (all) get all 0 (choose) get all 1 (end)
         choose false () { end 1 } () end 2",
        "2\n",
    );
    assert_eq!(agreed(Loaded::program("cell exit (box) load box (leave) leave 3")).1, 3);
}

#[test]
fn guards_that_wait_for_parameters_are_sequence() {
    prints(
        "let subtract (a, b, t, k)[ft] {
           @t: \"int\" != t (differ) if differ () { k \"types differ\" } ()
           let [ok] kind \"int\"
           @ok & ft: a - b (d) k d }
         subtract 5 3 \"int\" (x) get args 0 (t) subtract 5 3 t (y) k [x, y]",
        "[2, \"types differ\"]\n",
    );
}

#[test]
fn machine_code_calls_the_evaluator_and_back() {
    let mut loaded = Loaded::file(
        "return [(f, x, k) { f x (y) f y k }, (twice) { twice (n, k) { n * 3 k } 2 return }]",
    );
    let [twice, user] = [0, 1].map(|index| loaded.value.items()[index].clone());
    loaded.value = twice;
    let native = mdsl_compiler::load(&loaded.unit()).unwrap();
    let result = loaded.machine.call(&mut crate::Native, user, vec![native]).unwrap();
    assert_eq!(result.as_int(), Some(18));
}
