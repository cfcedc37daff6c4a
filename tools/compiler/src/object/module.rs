//! A module's object file: the sections that the driver gives, and perhaps its routines.

use super::write::{failure, new_file};
use crate::compile::{Code, function_name};
use mdsl_runtime::Result;
use mdsl_stager::plan::{Key, Plan};
use object::write::{StandardSection, Symbol, SymbolSection};
use object::{Object, ObjectSection, SectionKind, SymbolFlags, SymbolKind, SymbolScope};

/// For each routine, its key and then its offset in the code.
const ROUTINES: &str = ".mdsl.routines";

const ALIGNMENT: u64 = 16;

pub fn write(sections: &[(&str, &[u8])], routines: Option<(&[Plan], &[Code])>) -> Result<Vec<u8>> {
    let (mut file, mut table) = (new_file(), Vec::new());
    let (plans, code) = routines.unwrap_or_default();
    for (index, (Plan { key, name, .. }, Code { bytes, .. })) in plans.iter().zip(code).enumerate()
    {
        let text = file.section_id(StandardSection::Text);
        let offset = file.append_section_data(text, bytes, ALIGNMENT);
        table.extend(key.to_le_bytes().into_iter().chain((offset as u32).to_le_bytes()));
        file.add_symbol(Symbol {
            name: function_name(name, index).into_bytes(),
            value: offset,
            size: bytes.len() as u64,
            kind: SymbolKind::Text,
            scope: SymbolScope::Compilation,
            weak: false,
            section: SymbolSection::Section(text),
            flags: SymbolFlags::None,
        });
    }
    for &(name, content) in sections.iter().chain(&routines.map(|_| (ROUTINES, &table[..]))) {
        let section = file.add_section(Vec::new(), name.into(), SectionKind::Other);
        file.set_section_data(section, content.to_vec(), 1);
    }
    file.write().map_err(failure)
}

/// What a section of an object holds.
pub fn section<'a>(object: &'a [u8], name: &str) -> Option<&'a [u8]> {
    object::File::parse(object).ok()?.section_by_name(name)?.data().ok()
}

/// Whether the module's machine code has been made.
pub fn has_routines(object: &[u8]) -> bool {
    section(object, ROUTINES).is_some()
}

/// The key of each routine, and its offset in the code.
pub fn routines(object: &[u8]) -> Option<Vec<(Key, usize)>> {
    let entries = section(object, ROUTINES)?.chunks(size_of::<Key>() + size_of::<u32>());
    let read = |entry: &[u8]| {
        let (key, offset) = entry.split_first_chunk()?;
        Some((Key::from_le_bytes(*key), u32::from_le_bytes(offset.try_into().ok()?) as usize))
    };
    entries.map(read).collect()
}
