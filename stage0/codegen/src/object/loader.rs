//! Loads an object that this process has just written, with no linker. It is never unloaded.

use super::Object;
use mdsl_runtime::native::image::{Image, SYMBOL};
use mdsl_runtime::{Error, Result, Value, output};
use object::read::elf::ElfFile64;
use object::{
    Object as _, ObjectSection, ObjectSymbol, RelocationKind, RelocationTarget, SectionIndex,
    SectionKind,
};
use rustc_hash::FxHashMap;

/// Each section starts a page of its own, whatever the size of pages.
const PAGE: usize = 1 << 16;

/// Where the sections go, as offsets into one mapping.
struct Layout<'a> {
    file: ElfFile64<'a>,
    starts: FxHashMap<SectionIndex, usize>,
    size: usize,
}

fn refused(reason: &str) -> Error {
    Error::new(format!("cannot load machine code: {reason}"))
        .help("`mdsl run --interpret` runs a program without it")
}

fn refused_by_system() -> Error {
    refused(&output::reason(&std::io::Error::last_os_error()))
}

/// Gives the unit's value.
pub fn load(object: &Object) -> Result<Value> {
    let malformed = || refused("the object is malformed");
    let layout = Layout::of(&object.bytes).ok_or_else(malformed)?;
    let memory = map(layout.size)?;
    layout.fill(memory).ok_or_else(malformed)?;
    let symbol = layout.file.symbol_by_name(SYMBOL);
    let image = symbol.and_then(|symbol| layout.offset(&symbol)).ok_or_else(malformed)?;
    let base = memory.as_mut_ptr();
    for section in layout.file.sections().filter(|section| section.kind() == SectionKind::Text) {
        let start = base.wrapping_add(layout.starts[&section.index()]).cast();
        // SAFETY: these are whole pages of our own mapping, which nothing writes to again.
        if unsafe {
            libc::mprotect(start, section.size() as usize, libc::PROT_READ | libc::PROT_EXEC)
        } != 0
        {
            return Err(refused_by_system());
        }
    }
    // SAFETY: the code generator wrote the image, it is relocated, and the mapping stays.
    unsafe { (*base.add(image).cast::<Image>()).build(&object.given) }
}

/// Fresh pages of zeroes.
fn map(size: usize) -> Result<&'static mut [u8]> {
    let (access, kind) =
        (libc::PROT_READ | libc::PROT_WRITE, libc::MAP_PRIVATE | libc::MAP_ANONYMOUS);
    // SAFETY: the system chooses an unused address, and the mapping is never taken away.
    unsafe {
        match libc::mmap(std::ptr::null_mut(), size, access, kind, -1, 0) {
            libc::MAP_FAILED => Err(refused_by_system()),
            start => Ok(std::slice::from_raw_parts_mut(start.cast(), size)),
        }
    }
}

impl Layout<'_> {
    fn of(bytes: &[u8]) -> Option<Layout<'_>> {
        use SectionKind::{Data, ReadOnlyData, Text, UninitializedData};
        let file = ElfFile64::parse(bytes).ok()?;
        let (mut starts, mut size) = (FxHashMap::default(), 0);
        for section in file.sections() {
            if matches!(section.kind(), Text | Data | ReadOnlyData | UninitializedData) {
                starts.insert(section.index(), size);
                size += (section.size() as usize).next_multiple_of(PAGE);
            }
        }
        Some(Layout { file, starts, size })
    }

    fn offset<'data>(&self, symbol: &impl ObjectSymbol<'data>) -> Option<usize> {
        Some(self.starts.get(&symbol.section_index()?)? + symbol.address() as usize)
    }

    /// Copies the sections, and applies their relocations.
    fn fill(&self, memory: &mut [u8]) -> Option<()> {
        let base = memory.as_ptr() as i64;
        for (&index, &start) in &self.starts {
            let section = self.file.section_by_index(index).ok()?;
            let content = section.data().ok()?;
            memory[start..][..content.len()].copy_from_slice(content);
            for (offset, relocation) in section.relocations() {
                let RelocationTarget::Symbol(symbol) = relocation.target() else { return None };
                let target = self.offset(&self.file.symbol_by_index(symbol).ok()?)? as i64
                    + relocation.addend();
                let at = start + offset as usize;
                let bytes: &[u8] = match relocation.kind() {
                    RelocationKind::Absolute => &(base + target).to_le_bytes(),
                    RelocationKind::Relative => {
                        &i32::try_from(target - at as i64).ok()?.to_le_bytes()
                    }
                    _ => return None,
                };
                memory.get_mut(at..at + bytes.len())?.copy_from_slice(bytes);
            }
        }
        Some(())
    }
}
