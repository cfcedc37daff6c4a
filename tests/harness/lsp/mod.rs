//! `mdsl lsp`, through its protocol.

mod client;
mod features;
mod mishaps;

use features::*;
use libtest_mimic::Trial;
use mishaps::*;

/// A user's language with SQL inside it, and a file in that language.
const PETS: (&str, &str) = ("pets.mdsl", include_str!("../../editor/pets.mdsl"));
const SHELTER: &str = include_str!("../../editor/shelter.pets");

pub fn trials() -> Vec<Trial> {
    crate::trials![
        one_error_does_not_spoil_the_rest,
        reads_nested_languages,
        reads_languages_inside_langdsl,
        follows_guest_names,
        follows_names_across_imports,
        describes_declarations,
        follows_names_past_errors,
        counts_in_each_encoding,
        follows_edits_of_a_grammar,
        confines_build_time_code,
        stops_endless_work,
        outlives_malformed_messages,
        outlives_random_edits,
    ]
}
