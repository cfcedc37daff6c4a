//! `mdsl lsp`, through its protocol.

mod client;
mod features;
mod robustness;

use features::*;
use libtest_mimic::Trial;
use robustness::*;

/// A user's language with SQL inside it, and a file in that language.
const PETS: (&str, &str) = ("pets.mdsl", include_str!("../../editor/pets.mdsl"));
const SHELTER: &str = include_str!("../../editor/shelter.pets");

pub fn trials() -> Vec<Trial> {
    crate::trials![
        one_error_does_not_spoil_the_rest,
        reads_nested_languages,
        reads_languages_inside_langdsl,
        completes_for_another_engine,
        follows_guest_names,
        follows_names_across_imports,
        describes_declarations,
        follows_names_past_errors,
        serves_a_client_that_declares_nothing,
        counts_in_each_encoding,
        follows_edits_of_a_grammar,
        keeps_other_texts_apart_from_files,
        confines_build_time_code,
        stops_endless_work,
        outlives_malformed_messages,
        outlives_random_edits,
    ]
}
