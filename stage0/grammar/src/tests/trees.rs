//! Grammars that give trees.

use super::Bench;
use mdsl_runtime::Value;

fn shown(tree: &Value) -> String {
    let field =
        |key| tree.field(key).filter(|it| !it.is_nil()).map_or(String::new(), Value::to_string);
    match tree.field("children") {
        None => format!("{}'{}'", field("token"), field("text")),
        Some(children) => {
            let children: Vec<_> = children.items().iter().map(shown).collect();
            format!("{}{}({})", field("rule"), field("label"), children.join(" "))
        }
    }
}

fn tree(bench: &mut Bench, text: &str, input: &str) -> Value {
    let grammar = bench.grammar("", &format!("tree; skip Space; {text}")).unwrap();
    bench.parse(&grammar, input).unwrap()
}

#[test]
fn a_tree_has_a_node_for_each_production_and_no_action_runs() {
    let text = r#"entry E ::= #add E "+" E { error "ran" return } [left 1] | #call Name "(" List? ")"
                            | #name Name | Int;
                  inline List ::= E ("," E)*;"#;
    let tree = tree(&mut Bench::default(), text, " f(1, x) + 2 + 3 ");
    assert_eq!(
        shown(&tree),
        "Eadd(Eadd(Ecall(Name'f' '(' E(Int'1') ',' Ename(Name'x') ')') '+' E(Int'2')) '+' E(Int'3'))"
    );
    let left = &tree.field("children").unwrap().items()[0];
    assert_eq!(left.field("text").unwrap().range(), Some(1..12));
}

#[test]
fn a_guest_gives_its_own_tree() {
    let mut bench = Bench::default();
    bench.grammar("Inner", r#"entry N ::= v:Int { error "ran" return } => v;"#).unwrap();
    let tree = tree(&mut bench, r#"entry S ::= "[" v:Inner.N "]" => v;"#, "[ 1 ]");
    assert_eq!(shown(&tree), "S('[' N(Int'1') ']')");
}

#[test]
fn actions_run_if_a_test_or_a_call_may_need_them() {
    let mut bench = Bench::default();
    bench.grammar("Inner", "entry N ::= n:Int v:{ n * 2 return }(n) => v;").unwrap();
    let text = r#"entry S ::= n:Inner.N if { n == 4 return }(n) call { position + n return }(n);"#;
    assert_eq!(shown(&tree(&mut bench, text, "2abcd")), "S(N(Int'2') 'abcd')");
}
