//! Dependencies and several executables.

use crate::Verdict;
use crate::support::{MDSL, Scratch, command, compare, ensure, run};
use libtest_mimic::Trial;

pub fn trials() -> Vec<Trial> {
    crate::trials![
        a_dependency_has_its_own_modules_and_dependencies,
        a_package_that_two_depend_on_is_loaded_once,
        a_language_from_outside_finds_the_modules_beside_it,
        a_project_can_keep_its_modules_in_another_folder,
        mistakes_in_dependencies_and_executables_have_a_place,
        a_project_builds_all_its_executables,
        without_its_own_executable_a_project_needs_a_choice,
    ]
}

fn manifest(name: &str, more: &str) -> String {
    format!("[package]\nname = \"{name}\"\nmain = \"src/main.cps\"\n{more}")
}

fn depending(name: &str, on: &[&str]) -> String {
    let lines: Vec<_> = on.iter().map(|it| format!("{it} = {{ path = \"../{it}\" }}\n")).collect();
    manifest(name, &format!("[dependencies]\n{}", lines.concat()))
}

fn a_dependency_has_its_own_modules_and_dependencies() -> Verdict {
    let scratch = Scratch::with(&[
        ("app/mdsl.toml", &depending("app", &["geo"])),
        ("app/src/main.cps", "$import \"geo.area\" (a) $import \"util\" (u) return [a, u]"),
        ("app/src/util.cps", "return \"app\""),
        ("geo/mdsl.toml", &depending("geo", &["units"])),
        ("geo/src/area.cps", "$import \"util\" (u) $import \"units\" (m) return [u, m]"),
        ("geo/src/util.cps", "return \"geo\""),
        ("units/mdsl.toml", &manifest("units", "")),
        ("units/src/lib.cps", "return 1"),
    ])?;
    let in_app = || run(command(MDSL, &scratch.path("app")).arg("run"));
    in_app()?.prints("[[\"geo\", 1], \"app\"]\n")?;
    scratch.write("units/src/lib.cps", "return 2")?;
    in_app()?.prints("[[\"geo\", 2], \"app\"]\n")?;
    scratch.mdsl(&["run", "app/src/main.cps"])?.prints("[[\"geo\", 2], \"app\"]\n")?;
    scratch.write("units/src/lib.cps", "$import \"util\" return")?;
    in_app()?.fails(1, "--> ../units/src/lib.cps:1:1")?;
    scratch.write("app/src/main.cps", "$import \"units\" return")?;
    in_app()?.fails(1, "unknown module `units`")
}

fn a_project_can_keep_its_modules_in_another_folder() -> Verdict {
    let scratch = Scratch::with(&[
        ("mdsl.toml", "[package]\nname = \"flat\"\nsources = \".\"\n"),
        ("main.mdsl", "import answer; fn main() { answer }"),
        ("answer.cps", "return 42"),
    ])?;
    scratch.mdsl(&["run"])?.prints("42\n")?;
    scratch.write("mdsl.toml", "[package]\nname = \"flat\"\nsources = \"lib\"\n")?;
    scratch.mdsl(&["run"])?.fails(1, "the project has no folder `lib`")
}

fn a_language_from_outside_finds_the_modules_beside_it() -> Verdict {
    let scratch = Scratch::with(&[
        ("app/mdsl.toml", &manifest("app", "")),
        ("app/src/answer.cps", "return \"the project's\""),
        ("app/src/input.txt", "?"),
        ("ask/ask.mdsl", "import answer; pub grammar Ask { entry All ::= \"?\" => answer; }"),
        ("ask/answer.cps", "return \"its own\""),
    ])?;
    let ask = || scratch.mdsl(&["run", "--lang", "ask/ask.mdsl", "app/src/input.txt"]);
    ask()?.prints("its own\n")?;
    scratch.write("ask/mdsl.toml", manifest("ask", ""))?;
    ask()?.prints("its own\n")
}

fn a_package_that_two_depend_on_is_loaded_once() -> Verdict {
    let scratch = Scratch::with(&[
        ("app/mdsl.toml", &depending("app", &["mid", "base"])),
        ("app/src/main.cps", "$import \"mid\" (m) $import \"base\" (b) m == b return"),
        ("mid/mdsl.toml", &depending("mid", &["base", "app"])),
        ("mid/src/lib.cps", "$import \"base\" return"),
        ("base/mdsl.toml", &manifest("base", "")),
        ("base/src/lib.cps", "cell 0 return"),
    ])?;
    run(command(MDSL, &scratch.path("app")).arg("run"))?.prints("true\n")
}

fn mistakes_in_dependencies_and_executables_have_a_place() -> Verdict {
    let mistakes = [
        ("[dependencies]\ngeo = { path = \"geo\" }", "there is no geo/mdsl.toml", "5:16"),
        ("[dependencies]\ngeo = \"1.0\"", "path = ", "5:7"),
        ("[dependencies]\nstd = { path = \".\" }", "cannot be named `std`", "5:1"),
        ("[[bin]]\nname = \"app\"", "two executables named `app`", "5:8"),
        ("[[bin]]\nname = \"../up\"", "the name of a file", "5:8"),
        ("[[bin]]\nname = \"tool\"", "no file src/bin/tool.mdsl", "5:8"),
    ];
    for (more, message, place) in mistakes {
        let files = [("mdsl.toml", &*manifest("app", more)), ("src/main.cps", "return 1")];
        let scratch = Scratch::with(&files)?;
        scratch.mdsl(&["check"])?.fails(1, message)?;
        scratch.mdsl(&["check"])?.fails(1, &format!("--> mdsl.toml:{place}"))?;
    }
    Ok(())
}

fn a_project_builds_all_its_executables() -> Verdict {
    let scratch = Scratch::with(&[
        ("mdsl.toml", &manifest("app", "[[bin]]\nname = \"tool\"\n")),
        ("src/main.cps", "return \"app\""),
        ("src/bin/tool.mdsl", "fn main() { \"tool\" }"),
    ])?;
    scratch.mdsl(&["run"])?.prints("app\n")?;
    scratch.mdsl(&["run", "--bin", "tool"])?.prints("tool\n")?;
    scratch.mdsl(&["run", "--bin", "toll"])?.fails(1, "did you mean `tool`?")?;
    scratch.mdsl(&["build", "--bin", "tool"])?.prints("")?;
    ensure(!scratch.path("build/app").exists(), "both were built")?;
    scratch.mdsl(&["build", "--depfile", "all.d"])?.prints("")?;
    scratch.execute("build/app")?.prints("app\n")?;
    scratch.execute("build/tool")?.prints("tool\n")?;
    let rule = "build/app build/tool: mdsl.toml src/bin/tool.mdsl src/main.cps";
    compare("the rule", rule, scratch.read("all.d")?.lines().next().unwrap_or_default())
}

fn without_its_own_executable_a_project_needs_a_choice() -> Verdict {
    let bin = |name| format!("[[bin]]\nname = \"{name}\"\nmain = \"{name}.cps\"\n");
    let one = format!("[package]\nname = \"app\"\n{}", bin("a"));
    let scratch =
        Scratch::with(&[("mdsl.toml", &one), ("a.cps", "return 1"), ("b.cps", "return 2")])?;
    scratch.mdsl(&["run"])?.prints("1\n")?;
    scratch.write("mdsl.toml", one + &bin("b"))?;
    scratch.mdsl(&["check"])?.prints("")?;
    scratch.mdsl(&["run"])?.fails(1, "several executables: a, b")?;
    scratch.mdsl(&["build", "-o", "out"])?.fails(1, "--bin NAME")
}
