//! Lays out machine code, descriptors and constants as an ELF object.

use super::image::{self, Steps};
use super::section;
use crate::compile::{Code, Prepared};
use crate::constants::Const;
use crate::emit::{Data, Stub, Symbol, Table};
use crate::ir::{self, Storage};
use cranelift_entity::EntityRef;
use mdsl_native::abi::{ATOM_SIZE, Descriptor, NONE, shape};
use mdsl_native::image::Image;
use mdsl_runtime::packed::{Field, Layout, storage};
use mdsl_runtime::{Error, Result, Value};
use object::write::{self, Relocation, SectionId, StandardSection, SymbolId, SymbolSection};
use object::{
    Architecture, BinaryFormat, Endianness, RelocationEncoding, RelocationFlags, RelocationKind,
    SectionKind, SymbolFlags, SymbolKind, SymbolScope,
};
use rustc_hash::FxHashMap;
use std::mem::offset_of;

const FUNCTION_ALIGNMENT: u64 = 32;

pub struct Object {
    pub bytes: Vec<u8>,
    /// The values of this process that it needs in order to be loaded.
    pub given: Vec<Value>,
}

struct Writer<'a> {
    prepared: &'a Prepared<'a>,
    file: write::Object<'static>,
    symbols: FxHashMap<Symbol, SymbolId>,
}

/// A record in the data section: its bytes, and the addresses that the linker fills in.
struct Record {
    bytes: Vec<u8>,
    /// Each is where, from which symbol or else from this record, and how far on.
    addresses: Vec<(usize, Option<SymbolId>, usize)>,
}

impl Record {
    fn new(size: usize) -> Record {
        Record { bytes: vec![0; size], addresses: Vec::new() }
    }

    fn set(&mut self, offset: usize, bytes: &[u8]) {
        self.bytes[offset..][..bytes.len()].copy_from_slice(bytes);
    }
}

fn item_size(table: Table) -> usize {
    match table {
        Table::Constants => size_of::<Value>(),
        Table::Atoms => ATOM_SIZE,
        Table::Descriptors => size_of::<Descriptor>(),
        Table::Layouts => size_of::<Layout>(),
        Table::Fields => size_of::<Field>(),
        Table::Caches => size_of::<usize>(),
    }
}

pub fn new_file() -> write::Object<'static> {
    write::Object::new(BinaryFormat::Elf, Architecture::X86_64, Endianness::Little)
}

pub fn failure(error: write::Error) -> Error {
    Error::new(format!("cannot write an object file: {error}"))
}

/// `core` is what the section of core holds, if there is to be one.
pub fn write(
    prepared: &Prepared,
    code: &[Code],
    data: &Data,
    core: Option<&[u8]>,
) -> Result<Object> {
    let program = &prepared.program;
    let names = program.descriptors.iter().map(|descriptor| descriptor.name);
    let keys = program.classes.layouts.iter().flat_map(|it| &it.fields).filter_map(|field| field.0);
    let wanted = data.used.iter().copied().chain(names).chain(keys).chain([program.value]);
    let steps = image::steps(&data.pool, wanted, &program.descriptor_of)?;
    let mut writer = Writer { prepared, file: new_file(), symbols: FxHashMap::default() };
    let text = writer.file.section_id(StandardSection::Text);
    let mut place = |code: &Code| {
        let offset = writer.file.append_section_data(text, &code.bytes, FUNCTION_ALIGNMENT);
        writer.define(code.symbol, text, offset, code.bytes.len());
        offset
    };
    let offsets: Vec<u64> = code.iter().map(&mut place).collect();
    writer.data(&steps, data)?;
    for (code, start) in code.iter().zip(offsets) {
        for &(offset, symbol, addend) in &code.references {
            writer.refer(text, start + offset as u64, symbol, addend)?;
        }
    }
    if prepared.library.is_some() {
        writer.require(mdsl_native::c::VERSION_SYMBOL);
    }
    // This empty section tells the linker that the stack need not be executable.
    for (name, content) in [(".note.GNU-stack", Some(&[][..])), (section::NAME, core)] {
        if let Some(content) = content {
            let section = writer.file.add_section(Vec::new(), name.into(), SectionKind::Other);
            writer.file.append_section_data(section, content, 1);
        }
    }
    Ok(Object { bytes: writer.file.write().map_err(failure)?, given: steps.given })
}

impl Writer<'_> {
    fn add_symbol(
        &mut self,
        symbol: Symbol,
        section: SymbolSection,
        value: u64,
        size: usize,
    ) -> SymbolId {
        let is_data = matches!(symbol, Symbol::Item(..) | Symbol::Image);
        let is_global = matches!(symbol, Symbol::Image | Symbol::Start | Symbol::Stub(Stub::Main));
        let id = self.file.add_symbol(write::Symbol {
            name: self.prepared.name(symbol).into_bytes(),
            value,
            size: size as u64,
            kind: if is_data { SymbolKind::Data } else { SymbolKind::Text },
            scope: if is_global { SymbolScope::Dynamic } else { SymbolScope::Compilation },
            weak: false,
            section,
            flags: SymbolFlags::None,
        });
        self.symbols.insert(symbol, id);
        id
    }

    /// Makes the linker look for a symbol that nothing here uses.
    fn require(&mut self, name: &str) {
        self.file.add_symbol(write::Symbol {
            name: name.into(),
            value: 0,
            size: 0,
            kind: SymbolKind::Data,
            scope: SymbolScope::Dynamic,
            weak: false,
            section: SymbolSection::Undefined,
            flags: SymbolFlags::None,
        });
    }

    fn define(&mut self, symbol: Symbol, section: SectionId, offset: u64, size: usize) {
        self.add_symbol(symbol, SymbolSection::Section(section), offset, size);
    }

    /// Adds a reference by distance. A symbol that is not defined by now is the runtime's.
    fn refer(&mut self, section: SectionId, offset: u64, to: Symbol, addend: i64) -> Result<()> {
        let (to, addend) = match to {
            Symbol::Item(table, index) => {
                (Symbol::Item(table, 0), addend + (index * item_size(table)) as i64)
            }
            other => (other, addend),
        };
        let (symbol, kind) = match self.symbols.get(&to) {
            Some(&defined) => (defined, RelocationKind::Relative),
            None => {
                (self.add_symbol(to, SymbolSection::Undefined, 0, 0), RelocationKind::PltRelative)
            }
        };
        let flags =
            RelocationFlags::Generic { kind, encoding: RelocationEncoding::Generic, size: 32 };
        self.file
            .add_relocation(section, Relocation { offset, symbol, addend, flags })
            .map_err(failure)
    }

    fn table(&self, table: Table) -> SymbolId {
        self.symbols[&Symbol::Item(table, 0)]
    }

    fn data(&mut self, steps: &Steps, data: &Data) -> Result<()> {
        let zeroes = self.file.section_id(StandardSection::UninitializedData);
        for (table, count) in [
            (Table::Constants, steps.count),
            (Table::Atoms, data.pool.atom_count()),
            (Table::Caches, data.caches),
        ] {
            let offset =
                self.file.append_section_bss(zeroes, (count * item_size(table)) as u64, 16);
            self.define(Symbol::Item(table, 0), zeroes, offset, count * item_size(table));
        }
        let descriptors = &self.prepared.program.descriptors;
        let mut table = Record::new(descriptors.len() * size_of::<Descriptor>());
        for (index, descriptor) in descriptors.iter().enumerate() {
            self.describe(&mut table, index * size_of::<Descriptor>(), descriptor);
        }
        self.add_record(Symbol::Item(Table::Descriptors, 0), table)?;
        self.add_record(Symbol::Item(Table::Fields, 0), self.fields())?;
        self.add_record(Symbol::Item(Table::Layouts, 0), self.layouts())?;
        let image = self.image(steps);
        self.add_record(Symbol::Image, image)
    }

    fn fields(&self) -> Record {
        let all = || self.prepared.program.classes.layouts.iter().flat_map(|layout| &layout.fields);
        let mut table = Record::new(all().count() * size_of::<Field>());
        for (start, &(key, offset, how)) in (0..).step_by(size_of::<Field>()).zip(all()) {
            let how = match how {
                Storage::Word(tag) => tag,
                Storage::Atom => storage::ATOM,
                Storage::Byte => storage::BYTE,
                Storage::Flag => storage::FLAG,
                Storage::Boxed | Storage::Inline(_) => storage::BOXED,
            };
            table.set(start + offset_of!(Field, offset), &(offset as u32).to_le_bytes());
            table.set(start + offset_of!(Field, storage), &how.to_le_bytes());
            let address = |key: Const| {
                (
                    start + offset_of!(Field, key),
                    Some(self.table(Table::Constants)),
                    key.0 * size_of::<Value>(),
                )
            };
            table.addresses.extend(key.map(address));
        }
        table
    }

    fn layouts(&self) -> Record {
        let layouts = &self.prepared.program.classes.layouts;
        let (mut table, mut fields) = (Record::new(layouts.len() * size_of::<Layout>()), 0);
        for (start, layout) in (0..).step_by(size_of::<Layout>()).zip(layouts) {
            let is_flat = layout.fields.iter().all(|field| !field.2.is_counted());
            table.set(start + offset_of!(Layout, size), &(layout.size as u32).to_le_bytes());
            table.set(start + offset_of!(Layout, len), &(layout.fields.len() as u32).to_le_bytes());
            table.set(start + offset_of!(Layout, keys), &layout.keys.to_le_bytes());
            table.set(start + offset_of!(Layout, tag), &layout.tag.to_le_bytes());
            table.set(start + offset_of!(Layout, is_flat), &[is_flat.into()]);
            table.addresses.push((
                start + offset_of!(Layout, fields),
                Some(self.table(Table::Fields)),
                fields,
            ));
            table.addresses.extend(
                layout
                    .item
                    .map(|it| (start + offset_of!(Layout, item), None, it * size_of::<Layout>())),
            );
            fields += layout.fields.len() * size_of::<Field>();
        }
        table
    }

    fn describe(&self, table: &mut Record, start: usize, function: &ir::Descriptor) {
        let code = function.entry.map(|entry| self.symbols[&Symbol::Function(entry.index())]);
        table
            .addresses
            .extend(code.map(|code| (start + offset_of!(Descriptor, code), Some(code), 0)));
        let name = function.name.0 * size_of::<Value>();
        table.addresses.push((
            start + offset_of!(Descriptor, name),
            Some(self.table(Table::Constants)),
            name,
        ));
        let fixed = shape(function.parameters, function.direct);
        let (shape, pack) = function.pack.map_or((fixed, NONE), |pack| (NONE, pack as u32));
        let mut set = |offset: usize, bytes: &[u8]| table.set(start + offset, bytes);
        set(offset_of!(Descriptor, shape), &shape.to_le_bytes());
        set(offset_of!(Descriptor, parameters), &(function.parameters as u32).to_le_bytes());
        set(offset_of!(Descriptor, pack), &pack.to_le_bytes());
        set(offset_of!(Descriptor, direct), &[function.direct.into()]);
        set(offset_of!(Descriptor, hides_continuation), &[function.hides_continuation.into()]);
    }

    fn image(&mut self, steps: &Steps) -> Record {
        let section = self.file.section_id(StandardSection::ReadOnlyData);
        let words: Vec<u8> = steps.words.iter().flat_map(|word| word.to_le_bytes()).collect();
        let [words, text] =
            [&words, &steps.text].map(|it| self.file.append_section_data(section, it, 8) as usize);
        let read_only = self.file.section_symbol(section);
        let mut image = Record::new(size_of::<Image>());
        image.addresses.extend(
            [
                (offset_of!(Image, enter), self.symbols[&Symbol::Stub(Stub::Enter)], 0),
                (offset_of!(Image, constants), self.table(Table::Constants), 0),
                (offset_of!(Image, descriptors), self.table(Table::Descriptors), 0),
                (offset_of!(Image, atoms), self.table(Table::Atoms), 0),
                (offset_of!(Image, layouts), self.table(Table::Layouts), 0),
                (offset_of!(Image, steps), read_only, words),
                (offset_of!(Image, text), read_only, text),
            ]
            .map(|(offset, symbol, addend)| (offset, Some(symbol), addend)),
        );
        image.set(offset_of!(Image, steps_len), &steps.words.len().to_le_bytes());
        image.set(offset_of!(Image, value), &self.prepared.program.value.0.to_le_bytes());
        image
    }

    fn add_record(&mut self, name: Symbol, record: Record) -> Result<()> {
        let section = self.file.section_id(StandardSection::Data);
        let start = self.file.append_section_data(section, &record.bytes, 8);
        self.define(name, section, start, record.bytes.len());
        let (kind, encoding) = (RelocationKind::Absolute, RelocationEncoding::Generic);
        let flags = RelocationFlags::Generic { kind, encoding, size: 64 };
        record.addresses.into_iter().try_for_each(|(offset, symbol, addend)| {
            let symbol = symbol.unwrap_or(self.symbols[&name]);
            let relocation =
                Relocation { offset: start + offset as u64, symbol, addend: addend as i64, flags };
            self.file.add_relocation(section, relocation).map_err(failure)
        })
    }
}
