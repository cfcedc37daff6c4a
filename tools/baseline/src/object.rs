//! A module's object file: the sections that the cache gives, and perhaps baseline code.
//!
//! The code refers to nothing outside itself, so it has no relocations.

use crate::emit;
use crate::plan::{Entry, Key, Plan};
use mdsl_compiler::standalone::{self, Mapping};
use mdsl_runtime::{Error, Result};
use object::write::{StandardSection, Symbol, SymbolSection};
use object::{Object, ObjectSection, SectionKind, SymbolFlags, SymbolKind, SymbolScope};

/// The section that has, for each plan, its key and then the offset of its code.
const ENTRIES: &str = ".mdsl.baseline";

const ALIGNMENT: u64 = 16;

/// The entry point of each plan, and the memory that holds them.
type Loaded = (Vec<(Key, Entry)>, Mapping);

/// An object file with these sections, and with the code of `plans` if they are given.
pub fn object(sections: &[(&str, &[u8])], plans: Option<&[Plan]>) -> Result<Vec<u8>> {
    let (mut file, mut table) = (standalone::new_file(), Vec::new());
    let compile =
        |plans: &[Plan]| standalone::compile(plans.iter().map(|it| emit::function(&it.ops)));
    let code = plans.map_or(Ok(Vec::new()), compile)?;
    for (index, (Plan { key, name, .. }, bytes)) in
        plans.into_iter().flatten().zip(&code).enumerate()
    {
        let text = file.section_id(StandardSection::Text);
        let offset = file.append_section_data(text, bytes, ALIGNMENT);
        table.extend(key.to_le_bytes().into_iter().chain((offset as u32).to_le_bytes()));
        file.add_symbol(Symbol {
            name: standalone::function_name(name, index).into_bytes(),
            value: offset,
            size: bytes.len() as u64,
            kind: SymbolKind::Text,
            scope: SymbolScope::Compilation,
            weak: false,
            section: SymbolSection::Section(text),
            flags: SymbolFlags::None,
        });
    }
    for &(name, content) in sections.iter().chain(&plans.map(|_| (ENTRIES, &table[..]))) {
        let section = file.add_section(Vec::new(), name.into(), SectionKind::Other);
        file.set_section_data(section, content.to_vec(), 1);
    }
    file.write().map_err(standalone::write_failure)
}

/// What a section of an object holds.
pub fn section<'a>(object: &'a [u8], name: &str) -> Option<&'a [u8]> {
    object::File::parse(object).ok()?.section_by_name(name)?.data().ok()
}

/// Whether the module's baseline code has been made.
pub fn has_code(object: &[u8]) -> bool {
    section(object, ENTRIES).is_some()
}

/// Maps the code of an object, unless it has code for no plan.
pub fn load(object: &[u8]) -> Result<Option<Loaded>> {
    let offsets = offsets(object).ok_or_else(|| Error::new("this object has no baseline code"))?;
    if offsets.is_empty() {
        return Ok(None);
    }
    let mapping = standalone::map(object)?;
    // SAFETY: `object` put a function of this type at each offset. The dispatcher calls it while it
    // keeps the mapping, and only with the frame and tables of a plan that has its key.
    let entry = |offset| unsafe { std::mem::transmute::<*const u8, Entry>(mapping.at(offset)) };
    let entries = offsets.into_iter().map(|(key, offset)| (key, entry(offset))).collect();
    Ok(Some((entries, mapping)))
}

/// The key of each plan, and the offset of its code.
fn offsets(object: &[u8]) -> Option<Vec<(Key, usize)>> {
    let entries = section(object, ENTRIES)?.chunks(size_of::<Key>() + size_of::<u32>());
    let read = |entry: &[u8]| {
        let (key, offset) = entry.split_first_chunk()?;
        Some((Key::from_le_bytes(*key), u32::from_le_bytes(offset.try_into().ok()?) as usize))
    };
    entries.map(read).collect()
}
