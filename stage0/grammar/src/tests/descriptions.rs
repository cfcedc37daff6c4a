//! Descriptions and tables that are wrong.

use super::notation::{kind, with};
use super::{Bench, member, refused};
use mdsl_runtime::scan::Table;
use mdsl_runtime::{PrimId, Run, Value};

const VARIED: &str = r#"token T = both(/[a-z]+/ not("no")); skip Space Note; reserved "if";
    Note ::= "/*" Name* "*/";
    entry E ::= a:E "+" b:E [left 1] => a | &("if" "(") "if" a:Int v:L(a)? => v | v:T => v;
    lexical L(x) ::= v:(y:Int => y | "-" => x)*^(x) w:$copy(v) if { return true } => w;"#;

#[test]
fn unknown_names_get_suggestions() {
    refused(
        "entry S ::= Iten; Item ::= Int;",
        "1:13: there is no rule or token named `Iten`; did you mean `Item`?",
    );
    refused(
        "entry S ::= left:Int => lfet;",
        "1:25: no attribute named `lfet` is bound here; did you mean `left`?",
    );
    refused("entry S ::= (x:Int)? => x;", "1:25: no attribute named `x` is bound here");
    refused("S ::= Int; S ::= Name;", "1:12: there are two rules named `S`");
}

#[test]
fn wrong_numbers_of_attributes_are_refused() {
    refused("entry S ::= A; A(x) ::= Int;", "1:13: `A` takes 1 input, but got 0");
    refused(
        "entry S ::= a,b:A; A ::= v:Int => v;",
        "1:17: `A` gives 1 output, but 2 are bound here",
    );
    refused(
        "entry S ::= v:Int => v | Name;",
        "1:26: this production gives 0 outputs, but `S` gives 1",
    );
    refused(
        "entry S ::= v:(x:Int => x | Name);",
        "1:29: this gives 0 values, where the group must give 1",
    );
}

#[test]
fn a_skipped_rule_runs_no_code() {
    refused(r#"skip C; C ::= "%" if { return true };"#, "1:19: a rule that is skipped cannot ask");
}

/// `value`, with one part somewhere inside it replaced by `odd`.
fn spoiled(value: &Value, odd: &Value, random: &mut fastrand::Rng) -> Value {
    let mut copy = value.clone();
    if random.u8(..8) == 0 {
        return odd.clone();
    } else if value.is_map() {
        let entries = value.map_entries();
        let (key, part) = entries[random.usize(..entries.len())];
        copy.map_insert(key.clone(), spoiled(part, odd, random));
    } else if let Some(items @ [_, ..]) = value.as_tuple() {
        let index = random.usize(..items.len());
        copy.items_mut()[index] = spoiled(&items[index], odd, random);
    } else {
        return odd.clone();
    }
    copy
}

#[test]
fn a_spoiled_description_gives_a_grammar_or_an_error() {
    let mut bench = Bench::default();
    let description = bench.describe(VARIED);
    let words = ["", "E", "L", "x", "rule", "look", "repeat", "foreign", "not"].map(Value::str);
    let others = [Value::NIL, Value::int(-1), Value::bool(true), Value::tuple([]), Value::map([])];
    let odd = [&words[..], &others, &[Value::tuple([Value::NIL]), description.clone()]].concat();
    let (mut random, mut refusals) = (fastrand::Rng::with_seed(7), 0);
    for _ in 0..2000 {
        let spoiled = spoiled(&description, &odd[random.usize(..odd.len())], &mut random);
        refusals += usize::from(crate::generate(&mut <_>::default(), &spoiled).is_err());
    }
    assert!((500..1900).contains(&refusals), "{refusals}");
}

#[test]
fn a_description_cannot_be_endlessly_deep_or_wide() {
    let refusal = |copies: usize, depth: usize| {
        let literal = kind("literal", [("text", Value::str("a"))]);
        let wrap = |term: Value, _| kind("option", [("terms", Value::tuple(vec![term; copies]))]);
        let production = Value::record([("terms", Value::tuple([(0..depth).fold(literal, wrap)]))]);
        let rule =
            Value::record([("name", Value::str("S")), ("productions", Value::tuple([production]))]);
        let description = Value::record([("rules", Value::tuple([rule]))]);
        Bench::default().generate(&description).unwrap_err().message.clone()
    };
    assert_eq!(refusal(1, 100_000), "this term is nested more than 100 deep");
    assert_eq!(refusal(2, 60), "a grammar can have at most 200000 terms");
}

#[test]
fn a_grammar_keeps_its_description_and_comes_out_the_same_each_time() {
    let table = || {
        let mut bench = Bench::default();
        let description = with(bench.describe(VARIED), "extra", Value::int(1));
        let grammar = bench.generate(&description).unwrap();
        assert_eq!(member(&grammar, "description").field("extra"), Some(&Value::int(1)));
        (member(&member(&grammar, "start"), "table"), format!("{:?}", bench.machine.terms.bodies))
    };
    assert_eq!(table(), table());
}

#[test]
fn a_spoiled_table_is_an_error_and_no_crash() {
    let grammar = Bench::default().grammar("", VARIED).unwrap();
    let text = member(&member(&grammar, "start"), "table").items()[0].to_string();
    let prim = |name, args: &mut [Value]| match PrimId::named(name).unwrap().get().run {
        Run::Function(run) => run(args),
        Run::Control(_) => panic!("{name} is a function"),
    };
    let (mut random, mut refusals) = (fastrand::Rng::with_seed(3), 0);
    for _ in 0..1500 {
        let mut bytes = text.clone().into_bytes();
        let index = random.usize(..bytes.len());
        bytes[index] = random.u8(b'0'..b'p');
        let table = Value::tuple([Value::str(&String::from_utf8(bytes).unwrap())]);
        refusals += usize::from(Table::decode(&table).is_err());
        let input = Value::str("/* a */ if (1 + é");
        let Ok(parser) = prim("$scan_open", &mut [table, input, Value::int(0)]) else { continue };
        for name in ["$scan_choose", "$scan_take", "$scan_look", "$scan_span"] {
            let (position, index) = (Value::int(random.i64(-20..20)), Value::int(random.i64(0..6)));
            drop(prim(name, &mut [parser.clone(), position, index]));
        }
        mdsl_runtime::reading::truncate(0);
    }
    assert!(refusals > 500, "{refusals}");
    assert!(Table::decode(&Value::int(1)).is_err());
}
