//! What is refused because it stages, and what is not.

use crate::Loaded;
use mdsl_compiler::{asm, clif, load, module_object, staging_reached};

const POWER: &str = "let specialise (n, k) {
      let power (x, k)[ft] {
        @n: n + 1 (m)
        @ft: x * m k }
      k power }
    return (args, k) { len args (n) specialise n k }";

fn refusal(file: &str) -> Option<String> {
    staging_reached(&Loaded::file(file).unit()).map(|error| error.to_string())
}

#[test]
fn a_lambda_that_stages_is_refused_by_name_and_place() {
    let refusal = refusal(POWER).unwrap();
    assert!(
        refusal.contains("`power` stages code") && refusal.contains("test.cps:3:"),
        "{refusal}"
    );
    assert!(load(&Loaded::file(POWER).unit()).is_err());
}

#[test]
fn the_stagers_primitives_are_refused() {
    let refusal = refusal("let make (k) { k $lambda }\nreturn (args, k) { make k }").unwrap();
    assert!(refusal.contains("`make` stages code") && refusal.contains("test.cps:1:"), "{refusal}");
}

#[test]
fn a_body_that_runs_before_its_operand_is_known_is_left_to_the_stager() {
    assert!(refusal("return (args, k)[s] { len args (n) @s: n + 1 k }").is_some());
}

#[test]
fn staging_that_the_value_does_not_reach_is_no_matter() {
    assert_eq!(refusal("let unused (k) { k $lambda } return (args, k) { k 1 }"), None);
}

#[test]
fn a_check_left_for_run_time_is_not_staging() {
    let file = "return (a, t, k)[ft] { @ft: a + 1 (b)[next] @t: t == 1 (same)
        if same () { exit 1 } () let [ok] kind t @ok & next: b * 2 k }";
    assert_eq!(refusal(file), None);
}

#[test]
fn a_module_that_stages_still_has_machine_code() {
    let unit = Loaded::file(POWER).unit();
    assert!(clif(&unit).unwrap().contains("return_call"));
    assert!(asm(&unit).unwrap().contains("ret"));
    assert!(module_object(&unit).is_ok());
}
