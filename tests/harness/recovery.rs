//! Error recovery, as `mdsl check` shows it. In each text, `‸` marks where an error is to be.

use crate::support::{Scratch, compare, ensure};
use crate::{Verdict, trials};
use libtest_mimic::{Failed, Trial};
use serde_json::Value;

const MARK: char = '‸';

pub const ASSIGNMENTS: &str = r#"import std.comments (nested_comment);
import std.tokens (Integer, Name, Space, String);
pub grammar Assignments {
  skip Space nested_comment<"/*", "*/">;
  entry File ::= Statement* => nil;
  Statement[set] ::= Name "=" Expr ";" => nil;
  Statement[block] ::= "{" Statement* "}" => nil;
  Expr ::= Expr "<" Expr [none 1] => nil | Expr "*" Expr [left 2] => nil
         | "(" Expr ")" | Integer | Name | String;
}"#;

const OUTLINE: &str = r#"import std.layout (Blank, block, continued, lines);
import std.tokens (Integer, Name);
pub grammar Outline {
  skip Blank;
  reserved "if" "else";
  entry File ::= lines<Line> => nil;
  Line ::= Name "=" Integer => nil | "if" Name ":" block<Line> continued<Else> => nil;
  Else ::= "else" ":" block<Line> => nil;
}"#;

pub fn trials() -> Vec<Trial> {
    trials![
        one_error_does_not_spoil_the_rest,
        each_error_is_worded_as_if_it_were_the_first,
        one_mistake_is_one_error,
        a_block_is_not_taken_for_a_missing_operand,
        languages_nest_after_an_error,
        grammars_that_use_each_other_recover,
        an_unknown_guest_ends_at_its_bracket,
        tests_are_guessed,
        errors_of_actions_have_no_echo,
        imported_modules_give_all_their_errors,
        what_follows_core_recovers,
        depth_and_nonsense_are_survived,
    ]
}

/// The errors of `mdsl check --json`, which must agree with its status.
pub fn errors(scratch: &Scratch, args: &[&str]) -> Result<Vec<Value>, Failed> {
    let outcome = scratch.mdsl(&[&["check", "--json"], args].concat())?;
    let all: Value = serde_json::from_str(&outcome.stdout).map_err(|_| outcome.shown())?;
    let all = all["diagnostics"].as_array().into_iter().flatten();
    let errors: Vec<_> = all.filter(|it| it["severity"] == "error").cloned().collect();
    ensure(outcome.status == i32::from(!errors.is_empty()), &outcome.shown())?;
    Ok(errors)
}

/// Checks the first of `files`. Each file must have errors just where it is marked.
fn marked(files: &[(&str, &str)]) -> Verdict {
    let scratch = Scratch::with(&[("assignments.mdsl", ASSIGNMENTS), ("outline.mdsl", OUTLINE)])?;
    files.iter().try_for_each(|(name, text)| scratch.write(name, text.replace(MARK, "")))?;
    let errors = errors(&scratch, &[files[0].0])?;
    let mut found = 0;
    for (name, text) in files {
        let mut got = text.replace(MARK, "");
        for error in errors.iter().rev().filter(|error| error["file"] == *name) {
            got.insert(error["start"]["offset"].as_u64().ok_or("no offset")? as usize, MARK);
            found += 1;
        }
        compare("where the errors are", text, &got)?;
    }
    ensure(found == errors.len(), &format!("some errors are elsewhere: {errors:?}"))
}

fn marked_in(language: &str, texts: &[&str]) -> Verdict {
    texts.iter().try_for_each(|text| marked(&[("text", &format!("#lang {language}\n{text}"))]))
}

fn one_error_does_not_spoil_the_rest() -> Verdict {
    marked_in(
        "assignments",
        &[
            "a = (1‸;\nb = 2;\nc = ‸*;\n",
            "a = ‸;\nb = ‸;\nc = ‸;\n",
            "a = 1\n‸b = 2\n‸c = 3‸\n",
            "a = (1‸; b = 2; c = ‸*;",
            "a = 1 < 2 ‸< 3;\n{ b = é‸€; }\nc = 3;\n‸/* /* */\nd = ;",
        ],
    )
}

fn each_error_is_worded_as_if_it_were_the_first() -> Verdict {
    let lines = ["a = (1;", "b = 1 < 2 < 3;", "c = 4 5;", "{ d 1; }", "e = \"open;", "f = 2"];
    let scratch = Scratch::with(&[("assignments.mdsl", ASSIGNMENTS)])?;
    let check = |text: String| {
        scratch.write("text", text)?;
        Ok::<_, Failed>(scratch.mdsl(&["check", "--lang", "assignments", "text"])?.stderr)
    };
    let alone =
        lines.iter().enumerate().map(|(index, line)| check("\n".repeat(index) + line + "\n"));
    let alone: Vec<_> = alone.collect::<Result<_, _>>()?;
    compare("the errors", &alone.join("\n"), &check(lines.join("\n") + "\n")?)
}

fn one_mistake_is_one_error() -> Verdict {
    marked_in(
        "assignments",
        &[
            "{ a = 1;\n  { b = 2;\n  c = 3;\n}\nd = 4;‸",
            "{ a = 1; }\n  b = 2;\n  c = 3;\n‸}\nd = 4;",
            "a = 1;\nthis ‸is no statement at all, (nor is this\nb = 2;\nc = ‸;",
            "a = ‸\"open;\nb = \"shut\";\nc = ‸;",
            "a = ‸@ @ @ @ @ @ @;\nb = 2;\nc = ‸;",
        ],
    )
}

fn a_block_is_not_taken_for_a_missing_operand() -> Verdict {
    marked(&[("main.mdsl", "fn f(n) {\n  if n < { g(); f(n) }\n‸}\nfn g() { 5 + ‸}\n")])
}

fn languages_nest_after_an_error() -> Verdict {
    let text = r#"import std.sql (Sql);
import std.sql;
grammar Pair { entry Both ::= "<" /[a-z]+/ "," Script.Expr ">>" => nil; }
fn first() { let x = ‸; }
fn second(n) {
  let rows = #Sql(SELECT a, ‸FROM t WHERE b = $(n + ‸* 2) AND c IN (1, 2));
  let fine = core { return 1 };
  let deep = #sql.Sql { SELECT $(len(#Sql(SELECT $(f"{n ‸n}") FROM ‸))) };
  #Pair(<a‸;n>>)
}
fn third() { [1, 2‸; }
"#;
    marked(&[("main.mdsl", text)])
}

fn grammars_that_use_each_other_recover() -> Verdict {
    let both = r#"import std.tokens (Integer, Name, Space);
pub grammar Words { skip Space; entry All ::= (Name ";" | "[" Sums.Sum "]")* => nil; }
grammar Sums { skip Space; entry Sum ::= Term ("+" Term)* => nil; Term ::= Integer | "(" Words.All ")" => 0; }"#;
    let text = "#lang both\na; [1 + ‸] b;\n[2 + (c; d ‸[3]) + 4]\ne; f; [5 ‸6]";
    marked(&[("text", text), ("both.mdsl", both)])
}

fn an_unknown_guest_ends_at_its_bracket() -> Verdict {
    marked(&[("main.mdsl", "fn f() { #‸Nobody(a (b) \")\" ; ,) }\nfn g() { 1 + ‸}\n")])
}

fn tests_are_guessed() -> Verdict {
    marked_in(
        "outline",
        &["a = ‸\nif b:\n  if c:\n    d = 1\n  else:\n    e ‸2\nelse:\n  f = 3\ng = ‸h\n"],
    )?;
    let voids = "import std.html (Html);\nfn f() { 1 + ‸}\n\
                 fn g(x) { #Html { <p>a<br>b<br>$x</p> } }\nfn h() { 2 }\n";
    marked(&[("main.mdsl", voids)])
}

fn errors_of_actions_have_no_echo() -> Verdict {
    let text = "fn f() {\n  if true { 1 } }\n  let x = 2;\n  ‸print(x);\n  print(x);\n}\n\
                grammar G {\n  A ::= \"a\"\n  ‸B ::= \"b\";\n}\n‸fun g() { 1 }\n";
    marked(&[("main.mdsl", text)])?;
    marked(&[("main.mdsl", "import ‸nowhere;\nfn f() { 1 + ‸}\n")])?;
    marked(&[("a.json", "[‸\"open,\n 1, 2,\n 3 ‸4]")])
}

fn imported_modules_give_all_their_errors() -> Verdict {
    let grammar = "pub grammar G {\n  entry A ::= (\"a\"‸;\n  B ::= \"b\" => ‸;\n}\n";
    marked(&[("text", "#lang broken\na"), ("broken.mdsl", grammar)])?;
    marked(&[("main.mdsl", "import broken;\nfn main() { (1 ‸}\n"), ("broken.mdsl", grammar)])
}

fn what_follows_core_recovers() -> Verdict {
    let text = "$import \"assignments\" (it)\n$language it ()\n##\na = ‸;\nb = 1;\nc = ‸;\n";
    marked(&[("main.cps", text)])
}

fn depth_and_nonsense_are_survived() -> Verdict {
    let (open, close) = ("(".repeat(100_000), ")".repeat(100_000));
    marked_in(
        "assignments",
        &[
            &format!("a = ‸;\nb = {open}1 ‸2{close};\nc = ‸;"),
            &format!("a = ‸;\nb = {open}1‸"),
            &format!("a = 1‸{close};\nb = 2;\nc = ‸;"),
        ],
    )?;
    let scratch = Scratch::with(&[("assignments.mdsl", ASSIGNMENTS)])?;
    scratch.write("text", "a = 1 * ;\n".repeat(3000))?;
    let count = errors(&scratch, &["--lang", "assignments", "text"])?.len();
    ensure(count == 1000, &format!("{count} errors are listed"))
}
