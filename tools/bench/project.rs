//! A generated project of about 9,500 lines, for timing its builds.

use crate::Result;
use crate::workspace::Workspace;

const MODULES: usize = 50;
const PARTS: usize = 6;

/// The main file.
pub const MAIN: &str = "project.mdsl";

/// Four functions. `#` stands for the part's number in its module, and `@` for that in the project,
/// so that no two parts compile to the same code.
const PART: &str = r#"
fn items#(count) {
  var items = [];
  for i in range(0, count) {
    items = push(items, {id: i, weight: (i * @ + 7) % 101, label: f"item {i % 5}"});
  }
  items
}

fn score#(item) {
  match item {
    {weight: 0} => @,
    {id, weight} if id < weight => weight - id,
    {label} => len(label) + @,
  }
}

fn totals#(items) {
  var totals = {};
  for item in items {
    totals[item.label] = lookup(totals, item.label, 0) + score#(item);
  }
  totals
}

fn part#(count) {
  let heavy = filter(items#(count), fn(item) { item.weight > @ % 50 });
  var result = sum(values(totals#(heavy)));
  while result > 1000 + @ { result = result / 2 + 1; }
  result
}
"#;

/// `start` is the number that its result starts from.
fn write_module(workspace: &Workspace, module: usize, start: u32) -> Result<()> {
    let part = |part: usize| {
        PART.replace('#', &part.to_string()).replace('@', &(module * PARTS + part + 1).to_string())
    };
    let parts: String = (0..PARTS).map(part).collect();
    let calls: String = (0..PARTS).map(|part| format!(" + part{part}(count)")).collect();
    let run = format!("pub fn run(count) {{ {start}{calls} }}");
    let text = format!("import std.tuples (filter, sum);\n{parts}\n{run}\n");
    workspace.write(&format!("module{module}.mdsl"), &text)
}

pub fn write(workspace: &Workspace) -> Result<()> {
    (0..MODULES).try_for_each(|module| write_module(workspace, module, 0))?;
    let imports: String = (0..MODULES).map(|it| format!("import module{it};\n")).collect();
    let calls: String =
        (0..MODULES).map(|it| format!("  total += module{it}.run(40 + len(args));\n")).collect();
    workspace.write(
        MAIN,
        &format!("{imports}\nfn main(args) {{\n  var total = 0;\n{calls}  total\n}}\n"),
    )
}

/// Changes one line of one module, so that the program prints one more.
pub fn edit(workspace: &Workspace) -> Result<()> {
    write_module(workspace, MODULES / 2, 1)
}
