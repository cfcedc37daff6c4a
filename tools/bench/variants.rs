//! Programs that differ from another by a harmless line or two, and so should take as long.

use crate::table::{Table, Target};
use crate::workspace::{CHECKOUT, Workspace};
use crate::{Group, Result, answers};

pub const GROUP: Group = Group {
    name: "variants",
    title: "Changed programs against unchanged ones",
    works: &crate::names(VARIANTS),
    run,
};

/// Each with its original, under `programs/`, and the argument for both.
const VARIANTS: [(&str, (&str, &str)); 7] = [
    ("fib_stored", ("kernels/fib", "50")),
    ("nbody_helper", ("kernels/nbody", "2000000")),
    ("nbody_other_map", ("kernels/nbody", "2000000")),
    ("sieve_in_record", ("kernels/sieve", "50")),
    ("sieve_sliced", ("kernels/sieve", "50")),
    ("declared_calls", ("variants/direct_calls", "unused")),
    ("closures_beside_parse", ("variants/closures_alone", "30000000")),
];

fn run(workspace: &Workspace, works: &[&str], table: &mut Table) -> Result<()> {
    for (work, (path, size)) in VARIANTS.into_iter().filter(|(work, _)| works.contains(work)) {
        let name = path.rsplit('/').next().unwrap_or(path);
        let source =
            std::fs::read_to_string(format!("{CHECKOUT}/tools/bench/programs/{path}.mdsl"));
        workspace.write("original.mdsl", &source?)?;
        let original = workspace.build("original.mdsl", &[])?;
        let variant = workspace.build(&format!("{work}.mdsl"), &[])?;
        let runs = workspace.in_turn(&[vec![&variant, size], vec![&original, size]])?;
        answers::check(work, &runs[0], name, &runs[1])?;
        table.ours(work, runs[0].cost, &[]);
        table.against(&format!("mdsl, {name}"), runs[1].cost, &[Target::Time(1.2)]);
    }
    Ok(())
}
