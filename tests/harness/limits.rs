//! Each limit's refusal and its variable, and what is deep or endless, all within 2 GB.

use crate::support::{MDSL, Outcome, Scratch, checkout, command, ensure, run};
use crate::{Verdict, trials};
use libtest_mimic::{Failed, Trial};
use mdsl_runtime::limits;

pub fn trials() -> Vec<Trial> {
    trials![
        the_manual_has_every_default,
        a_bad_setting_is_refused,
        calls,
        stack,
        a_full_stack_leaves_variables_whole,
        memory,
        memory_that_the_system_refuses,
        file_size,
        steps,
        steps_are_not_caught,
        a_program_takes_any_steps_but_its_staging_does_not,
        staging_depth,
        import_depth,
        nesting,
        grammar_terms,
        choice_steps,
        scanner_states,
        endless_recursion_in_a_built_program,
        deep_sources,
        a_long_function_keeps_its_parameters,
        deep_values,
        values_grow_in_place,
        parts_are_moved_out,
        cycles_are_freed,
        long_lists_fit_in_little_memory,
    ]
}

/// One program, in a folder of its own.
struct Subject {
    scratch: Scratch,
    file: &'static str,
}

impl Subject {
    fn named(file: &'static str, text: &str) -> Result<Subject, Failed> {
        Ok(Subject { scratch: Scratch::with(&[(file, text)])?, file })
    }

    /// The comment keeps an earlier run's object in the cache from standing in for it.
    fn new(text: &str) -> Result<Subject, Failed> {
        Subject::named("a.mdsl", &format!("{text}\n// {}\n", fastrand::u64(..)))
    }

    /// Runs a command, where `setting` is `VARIABLE=value` or empty.
    fn capped(&self, kilobytes: u32, setting: &str, words: &[&str]) -> Result<Outcome, Failed> {
        let mut shell = command("sh", self.scratch.root());
        shell.args(["-c", &format!("ulimit -v {kilobytes} && exec \"$@\""), "sh"]).args(words);
        run(shell.envs(setting.split_once('=')))
    }

    fn mdsl(&self, setting: &str, words: &[&str]) -> Result<Outcome, Failed> {
        self.capped(2_000_000, setting, &[&[MDSL], words, &[self.file]].concat())
    }

    fn built(&self, setting: &str) -> Result<Outcome, Failed> {
        self.mdsl("", &["build", "-o", "built"])?.success()?;
        self.capped(2_000_000, setting, &["./built"])
    }

    /// In the evaluator, as loaded code and as a built program.
    fn each_way(&self, setting: &str) -> Result<[Outcome; 3], Failed> {
        let interpreted = self.mdsl(setting, &["run", "--interpret"])?;
        Ok([interpreted, self.mdsl(setting, &["run"])?, self.built(setting)?])
    }

    /// Checking is refused at the limit `low`, and succeeds at `high`.
    fn is_between(&self, variable: &str, [low, high]: [u32; 2], message: &str) -> Verdict {
        let setting = format!("{variable}={low}");
        refuses(self.mdsl(&setting, &["check"])?, message, &setting)?;
        self.mdsl(&format!("{variable}={high}"), &["check"])?.prints("")
    }
}

fn refuses(outcome: Outcome, message: &str, setting: &str) -> Verdict {
    let has_all = ["--> ", setting].iter().all(|part| outcome.stderr.contains(part));
    ensure(has_all, &format!("wanted a place and {setting}, but got\n{}", outcome.shown()))?;
    outcome.fails(1, message)
}

fn repeated(count: usize, each: impl Fn(usize) -> String) -> String {
    (0..count).map(each).collect()
}

fn nested(depth: usize, [open, middle, close]: [&str; 3]) -> String {
    format!("{}{middle}{}", open.repeat(depth), close.repeat(depth))
}

fn the_manual_has_every_default() -> Verdict {
    let manual = std::fs::read_to_string(checkout().join("docs/limits.md"))?.replace(',', "");
    limits::ALL.iter().try_for_each(|limit| {
        let is_fixed = limit.variable != limits::MEMORY_MB.variable;
        let default = if is_fixed { format!("{} |", limit.default) } else { String::new() };
        let row = format!("| `{}` | {default}", limit.variable);
        ensure(manual.contains(&row), &format!("docs/limits.md lacks {row}"))
    })
}

fn a_bad_setting_is_refused() -> Verdict {
    let subject = Subject::new("fn main() { 1 }")?;
    ["many", "0", "-1", "99999999999999"].iter().try_for_each(|value| {
        let setting = format!("MDSL_MAX_CALLS={value}");
        let message = format!("MDSL_MAX_CALLS is {value}, not a whole number from 1 to");
        subject.mdsl(&setting, &["check"])?.fails(1, &message)?;
        subject.built(&setting)?.fails(1, &message)
    })
}

const DEEP: &str = "fn down(n) { if n == 0 { 0 } else { len([down(n - 1)]) } }
    fn main(args) { down(1000000 + len(args)) }";

fn calls() -> Verdict {
    let (subject, setting) = (Subject::new(DEEP)?, "MDSL_MAX_CALLS=500000");
    refuses(subject.mdsl(setting, &["run", "--interpret"])?, "nested too deeply", setting)?;
    subject.each_way("")?.into_iter().try_for_each(|outcome| outcome.prints("1\n"))
}

fn stack() -> Verdict {
    let (subject, setting) = (Subject::new(DEEP)?, "MDSL_MAX_STACK_MB=1");
    refuses(subject.mdsl(setting, &["run"])?, "nested too deeply", setting)?;
    refuses(subject.built(setting)?, "nested too deeply", setting)
}

/// The captures make `leaf`'s frame the deepest, so its check fails while `log` is being changed.
fn a_full_stack_leaves_variables_whole() -> Verdict {
    let names = repeated(14, |at| format!("a{at}, "));
    let subject = Subject::new(&format!(
        "var log = {{}};
        var keep = nil;
        var source = fill(15, 7);
        fn leaf(x) {{
          let [{names}last] = source;
          let longer = insert(log, x % 2, x);
          keep = fn() {{ [{names}] }};
          log = longer;
        }}
        fn other(x) {{ keep = x; source[x] = x; }}
        fn down(n, f) {{ f(n); down(n + 1, f) + 1 }}
        fn main(args) {{
          let f = if len(args) == 0 {{ leaf }} else {{ other }};
          print(attempt(fn() {{ down(0, f) }})[1].message, len(log));
        }}"
    ))?;
    subject.built("MDSL_MAX_STACK_MB=1")?.prints("calls are nested too deeply 2\n")
}

fn endless_recursion_in_a_built_program() -> Verdict {
    let outcome = Subject::new("fn main() { 1 + main() }")?.built("")?;
    refuses(outcome, "calls are nested too deeply", "MDSL_MAX_STACK_MB=512")
}

const GREEDY: &str = "fn more(kept) { 1 + more([kept, fill(1000, 0)]) }
    fn main() { print(\"begun\"); more(nil) }";

fn memory() -> Verdict {
    let setting = "MDSL_MAX_MEMORY_MB=150";
    Subject::new(GREEDY)?.each_way(setting)?.into_iter().try_for_each(|outcome| {
        ensure(outcome.stdout == "begun\n", "what was printed is lost")?;
        refuses(outcome, "out of memory", setting)
    })
}

/// Each loop drops 400 MB on cycles: through a tuple, a closure and versions of a large map.
fn cycles_are_freed() -> Verdict {
    let subject = Subject::new(
        "fn ring(i) { let c = cell(nil); store(c, [c, fill(5000, [i])]); len(load(c)) }
        fn closure(i) { var f = nil; let big = fill(5000, [i]); f = fn() { [f, big] }; len(f()) }
        fn versions(base, i) {
          let c = cell(nil);
          let m = insert(insert(base, 0, c), 1, fill(5000, [i]));
          store(c, [m, insert(m, 2, i)]);
          len(load(c))
        }
        fn main() {
          var base = {};
          for key in range(0, 100) { base = insert(base, key, nil); }
          var sum = 0;
          for i in range(0, 5000) { sum += ring(i); }
          for i in range(0, 5000) { sum += closure(i); }
          for i in range(0, 5000) { sum += versions(base, i); }
          print(sum);
        }",
    )?;
    let outcomes = subject.each_way("MDSL_MAX_MEMORY_MB=200")?;
    outcomes.into_iter().try_for_each(|outcome| outcome.prints("30000\n"))
}

/// There is room for one big tuple, and not for a copy.
fn parts_are_moved_out() -> Verdict {
    let subject = Subject::new(
        "fn big() { range(0, 4000000) }
        fn set(var t, i) { if i < 0 { t } else { t[i] = 7; set(t, i - 1) } }
        fn row() { var g = [big()]; for i in range(0, 3) { var r = g[0]; r[i] = 7; g[0] = r; } g[0][2] }
        fn field() { var m = {t: big()}; for i in range(0, 3) { m.t = set(m.t, i); } m.t[2] }
        fn rebuilt() { var m = {t: big(), n: 0}; while m.n < 3 { m = {t: slice(m.t, 0, 3999999 - m.n), n: m.n + 1}; } m.t[3] }
        fn keyed() {
          var m = {(0): big()};
          for i in range(0, 3) { m = insert(m, i / 9, slice(lookup(m, i / 9, []), 0, 3999999)); }
          m[0][3]
        }
        var all = [];
        fn global() { all = big(); for i in range(0, 3) { all = slice(slice(all, 0, 3999999), 0, 3999999); } all[6] }
        fn main() { print(row(), field(), rebuilt(), keyed(), global()); }",
    )?;
    subject.built("MDSL_MAX_MEMORY_MB=110")?.prints("7 7 3 3 6\n")
}

/// It is outlined, and its parameter is both assigned by a tail call and read in a loop.
fn a_long_function_keeps_its_parameters() -> Verdict {
    let steps = repeated(600, |step| format!("n = (n * 3 + {step}) % 101;\n"));
    let subject = Subject::new(&format!(
        "fn f(t, k) {{
          for i in range(0, 3) {{ if k > 0 {{ return f([k], k - 1); }} print(t); }}
          var n = k;
          {steps} n
        }}
        fn main(args) {{ print(f([9], len(args) + 1)); print(f([8], len(args))); }}"
    ))?;
    let n = (0..600).fold(0, |n, step| (n * 3 + step) % 101);
    let expected = format!("[1]\n[1]\n[1]\n{n}\n[8]\n[8]\n[8]\n{n}\n");
    subject.each_way("")?.into_iter().try_for_each(|outcome| outcome.prints(&expected))
}

fn memory_that_the_system_refuses() -> Verdict {
    let subject = Subject::new("fn main(args) { print(1); len(fill(268000000, args)) }")?;
    for outcome in subject.each_way("")? {
        ensure(outcome.stdout == "1\n", "what was printed is lost")?;
        outcome.fails(1, "out of memory")?;
    }
    let greedy = Subject::new(GREEDY)?;
    greedy.mdsl("", &["build", "-o", "built"])?.success()?;
    refuses(greedy.capped(200_000, "", &["./built"])?, "out of memory", "ulimit -v")
}

fn file_size() -> Verdict {
    let subject = Subject::new("fn main() { len(read_text(\"big\")) }")?;
    subject.scratch.write("big", "x".repeat(1_100_000))?;
    let setting = "MDSL_MAX_FILE_MB=1";
    for outcome in subject.each_way(setting)? {
        refuses(outcome, "cannot read big: it has more than 1 MB", setting)?;
    }
    subject.built("MDSL_MAX_FILE_MB=2")?.prints("1100000\n")?;
    Subject::new(&" ".repeat(1_100_000))?.mdsl(setting, &["check"])?.fails(1, setting)
}

const COUNT: &str = "fn count() { var n = 0; while n < 2000000 { n = n + 1; } n }";
const FEW_STEPS: &str = "MDSL_MAX_STEPS=5000000";

fn steps() -> Verdict {
    let subject = Subject::new(&format!("{COUNT} let n = count();"))?;
    subject.is_between("MDSL_MAX_STEPS", [5_000_000, 100_000_000], "takes too many steps")
}

fn steps_are_not_caught() -> Verdict {
    let subject = Subject::new("let n = attempt(fn() { while true {} });")?;
    refuses(subject.mdsl(FEW_STEPS, &["check"])?, "takes too many steps", FEW_STEPS)
}

fn a_program_takes_any_steps_but_its_staging_does_not() -> Verdict {
    let subject =
        Subject::new(&format!("{COUNT} fn main() {{ count() }} test \"t\" {{ count(); }}"))?;
    subject.mdsl(FEW_STEPS, &["run", "--interpret"])?.prints("2000000\n")?;
    subject.mdsl(FEW_STEPS, &["test"])?.success()?;
    let staging = "fix spin () { spin } return (args, k) { $lambda 1 (t, p) { spin } k }";
    let outcome = Subject::named("a.cps", staging)?.mdsl(FEW_STEPS, &["run"])?;
    refuses(outcome, "takes too many steps", FEW_STEPS)
}

fn staging_depth() -> Verdict {
    let subject = Subject::new(&format!("fn main() {{ {} }}", "print(1);".repeat(3000)))?;
    subject.is_between("MDSL_MAX_STAGING_DEPTH", [2000, 20_000], "nested too deeply")?;
    let endless = Subject::new(
        "import std.scope (with_scope);
        fn more(n) { with_scope(fn(scope) { code { print($n); $(more(n + 1)) } }) }
        grammar G { entry E ::= \"x\" => more(0); }
        fn main() { #G(x) }",
    )?;
    let setting = "MDSL_MAX_STAGING_DEPTH=5000";
    refuses(endless.mdsl(setting, &["check"])?, "nested too deeply", setting)
}

fn import_depth() -> Verdict {
    let subject = Subject::new("import m0;")?;
    for number in 0..30 {
        subject.scratch.write(format!("m{number}.mdsl"), format!("import m{};", number + 1))?;
    }
    subject.scratch.write("m30.mdsl", "")?;
    subject.is_between("MDSL_MAX_IMPORT_DEPTH", [20, 40], "imports are nested more than 20 deep")
}

fn rule(terms: &str) -> String {
    format!("grammar G {{ entry E ::= {terms}; }}")
}

fn nesting() -> Verdict {
    let applications = repeated(120, |n| format!("function f{n}<x> {{ return f{}<x>; }}", n + 1));
    let applications = applications + "function f120<x> { return x; }" + &rule("f0<\"a\">");
    let cases = [
        (rule(&nested(120, ["(", "\"a\"", ")"])), "this group is nested more than 100 deep"),
        (rule(&format!("/{}/", nested(120, ["(", "a", ")"]))), "bad regular expression"),
        (format!("token T = {};{}", nested(120, ["(\"a\" ", "\"b\"", ")"]), rule("T")), "pattern"),
        (format!("let c = {};", nested(120, ["code { $(", "1", ") }"])), "this quote is nested"),
        (applications, "keeps making new rules"),
    ];
    cases.iter().try_for_each(|(text, message)| {
        Subject::new(text)?.is_between("MDSL_MAX_NESTING", [100, 300], message)
    })
}

fn grammar_terms() -> Verdict {
    let subject = Subject::new(&rule(&"\"a\" ".repeat(3000)))?;
    subject.is_between("MDSL_MAX_GRAMMAR_TERMS", [2500, 4000], "at most 2500 terms")
}

fn choice_steps() -> Verdict {
    let subject = Subject::new(&rule(&(repeated(500, |n| format!("\"k{n}\" | ")) + "\"x\"")))?;
    subject.is_between("MDSL_MAX_CHOICE_STEPS", [400, 10_000], "takes too much work")
}

fn scanner_states() -> Verdict {
    let subject = Subject::new(&rule("/(a|b)*a(a|b){11}/"))?;
    subject.is_between("MDSL_MAX_SCANNER_STATES", [2000, 10_000], "makes the scanner too large")?;
    let outcome = Subject::new(&rule("/(a|b)*a(a|b){30}/"))?.mdsl("", &["check"])?;
    refuses(outcome, "makes the scanner too large", "MDSL_MAX_SCANNER_STATES=50000")
}

const DEPTH: usize = 100_000;

fn deep_sources() -> Verdict {
    let brackets = nested(DEPTH, ["(", "1", ")"]);
    let tuples = nested(DEPTH, ["[", "1", "]"]);
    let language = "import std.tokens (Integer);
        grammar G { entry E ::= \"(\" E \")\" | l:E \"^\" r:E [right 1] => l * r | Integer; }";
    let ones = [
        ("a.mdsl", format!("fn main() {{ {brackets} }}")),
        ("a.mdsl", format!("{language} fn main() {{ #G({brackets}{}) }}", "^1".repeat(DEPTH))),
        ("a.cps", format!("len {tuples} return")),
    ];
    for (file, text) in ones {
        Subject::named(file, &text)?.mdsl("", &["run"])?.prints("1\n")?;
    }
    Subject::named("a.json", &tuples)?.mdsl("", &["run"])?.prints(&format!("{tuples}\n"))?;
    Subject::named("a.json", &tuples[..DEPTH])?.mdsl("", &["check"])?.fails(1, "expected")?;
    let sql = Subject::named("a.sql", &format!("SELECT {brackets} AS one;"))?;
    ensure(sql.mdsl("", &["run"])?.success()?.ends_with("1\n"), "the query gives no 1")?;
    let graph = format!("digraph {}", nested(DEPTH, ["{", "a", "}"]));
    Subject::named("a.dot", &graph)?.mdsl("", &["check"])?.prints("")
}

fn deep_values() -> Verdict {
    let subject = Subject::new(
        "fn deep(wrap) { var t = 1; for i in range(0, 200000) { t = wrap(t); } t }
        fn main() {
          for wrap in [fn(t) { [t] }, fn(t) { {a: t} }] {
            print(deep(wrap) == deep(wrap), len(str(deep(wrap))), len({(deep(wrap)): 1}));
          }
          print(kind(deep(cell)), kind(deep(fn(t) { fn() { t } })));
        }",
    )?;
    let wanted = "true 400001 1\ntrue 1400001 1\ncell function\n";
    subject.each_way("")?.into_iter().try_for_each(|outcome| outcome.prints(wanted))
}

/// If any of these copied its value each time, it would not end within the tests' patience.
fn values_grow_in_place() -> Verdict {
    let subject = Subject::new(
        "fn main() {
          let [items, text] = [cell([0]), cell(\"\")];
          let [first, piece] = [load(items), \"0123456789012345678901234567890123456789\"];
          var formatted = \"\";
          for i in range(0, 1000000) {
            store(items, push(load(items), i));
            store(text, load(text) + piece);
            formatted = f\"{formatted}{piece}\";
          }
          print(first, len(load(items)), len(load(text)), formatted == load(text));
        }",
    )?;
    let wanted = "[0] 1000001 40000000 true\n";
    subject.each_way("")?.into_iter().try_for_each(|outcome| outcome.prints(wanted))
}

/// If each item kept all those before it, or each function bound all the others, these would not.
fn long_lists_fit_in_little_memory() -> Verdict {
    let calls = repeated(10_000, |n| format!("same({n}), "));
    let entries = repeated(5000, |n| format!("k{n}: same({n}), "));
    let row = repeated(1500, |n| format!("fn f{n}() {{ f{}() }} ", n + 1));
    let subject = Subject::new(&format!(
        "fn same(n) {{ n }}
        let t = [-1, ![-2], {calls} ![-3]];
        let m = {{{entries}}};
        fn main() {{ {row} fn f1500() {{ 7 }} print(len(t), t[9002], t[10002], m.k4321, f0()); }}"
    ))?;
    let outcome = subject.mdsl("MDSL_MAX_MEMORY_MB=400", &["run", "--interpret"])?;
    outcome.prints("10003 9000 -3 4321 7\n")
}
