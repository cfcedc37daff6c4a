//! Lays out machine code, descriptors and constants as an ELF object.

use super::image::{self, Steps};
use super::section;
use crate::compile::{Code, Constants, Prepared};
use crate::emit::{Stub, Symbol};
use crate::flow;
use mdsl_native::abi::{Descriptor, NONE, shape};
use mdsl_native::image::Image;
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
    addresses: Vec<(usize, SymbolId, usize)>,
}

impl Record {
    fn new(size: usize) -> Record {
        Record { bytes: vec![0; size], addresses: Vec::new() }
    }

    fn set(&mut self, offset: usize, bytes: &[u8]) {
        self.bytes[offset..][..bytes.len()].copy_from_slice(bytes);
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
    constants: &Constants,
    core: Option<&[u8]>,
) -> Result<Object> {
    let program = &prepared.program;
    let names = program.descriptors.iter().map(|descriptor| descriptor.name);
    let wanted = constants.used.iter().copied().chain(names).chain([prepared.value]);
    let steps = image::steps(&constants.pool, wanted, &program.descriptor_of)?;
    let mut writer = Writer { prepared, file: new_file(), symbols: FxHashMap::default() };
    let text = writer.file.section_id(StandardSection::Text);
    let mut place = |code: &Code| {
        let offset = writer.file.append_section_data(text, &code.bytes, FUNCTION_ALIGNMENT);
        writer.define(code.symbol, text, offset, code.bytes.len());
        offset
    };
    let offsets: Vec<u64> = code.iter().map(&mut place).collect();
    writer.data(&steps)?;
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
        let is_data = matches!(symbol, Symbol::Constants | Symbol::Descriptors | Symbol::Image);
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

    fn data(&mut self, steps: &Steps) -> Result<()> {
        let zeroes = self.file.section_id(StandardSection::UninitializedData);
        let size = steps.count * size_of::<Value>();
        let offset = self.file.append_section_bss(zeroes, size as u64, 16);
        self.define(Symbol::Constants, zeroes, offset, size);

        let descriptors = &self.prepared.program.descriptors;
        let mut table = Record::new(descriptors.len() * size_of::<Descriptor>());
        for (index, descriptor) in descriptors.iter().enumerate() {
            self.describe(&mut table, index * size_of::<Descriptor>(), descriptor);
        }
        self.add_record(Symbol::Descriptors, table)?;
        let image = self.image(steps);
        self.add_record(Symbol::Image, image)
    }

    fn describe(&self, table: &mut Record, start: usize, function: &flow::Descriptor) {
        let (code, constants) =
            (self.symbols[&Symbol::Function(function.entry)], self.symbols[&Symbol::Constants]);
        table.addresses.extend([
            (start + offset_of!(Descriptor, code), code, 0),
            (start + offset_of!(Descriptor, name), constants, function.name.0 * size_of::<Value>()),
        ]);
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
        image.addresses.extend([
            (offset_of!(Image, enter), self.symbols[&Symbol::Stub(Stub::Enter)], 0),
            (offset_of!(Image, constants), self.symbols[&Symbol::Constants], 0),
            (offset_of!(Image, descriptors), self.symbols[&Symbol::Descriptors], 0),
            (offset_of!(Image, steps), read_only, words),
            (offset_of!(Image, text), read_only, text),
        ]);
        image.set(offset_of!(Image, steps_len), &steps.words.len().to_le_bytes());
        image.set(offset_of!(Image, value), &self.prepared.value.0.to_le_bytes());
        image
    }

    fn add_record(&mut self, name: Symbol, record: Record) -> Result<()> {
        let section = self.file.section_id(StandardSection::Data);
        let start = self.file.append_section_data(section, &record.bytes, 8);
        self.define(name, section, start, record.bytes.len());
        let (kind, encoding) = (RelocationKind::Absolute, RelocationEncoding::Generic);
        let flags = RelocationFlags::Generic { kind, encoding, size: 64 };
        record.addresses.into_iter().try_for_each(|(offset, symbol, addend)| {
            let relocation =
                Relocation { offset: start + offset as u64, symbol, addend: addend as i64, flags };
            self.file.add_relocation(section, relocation).map_err(failure)
        })
    }
}
