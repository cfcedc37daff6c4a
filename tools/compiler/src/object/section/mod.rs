//! The section in which `mdsl emit obj` stores a unit's core, and from which `mdsl emit` reads it
//! back.
//!
//! It starts with [`MAGIC`], the format's version and a CRC-32 of the rest, which is the unit in
//! bincode. Primitives are stored by name, and each source once. What is read is verified.

mod stored;

use mdsl_core::Unit;
use mdsl_runtime::{Error, Result, Value};
use object::{Object, ObjectSection};
use stored::Stored;

pub const NAME: &str = ".mdsl.core";

const MAGIC: [u8; 4] = *b"mdsl";

/// Goes up with every change to [`Stored`].
const VERSION: u32 = 1;

/// Decoding reserves no more memory than this, whatever lengths the bytes claim.
const MAX_BYTES: usize = 1 << 32;

pub fn not_storable(value: &Value) -> Error {
    Error::new(format!("cannot store {} of the running mdsl in an object file", value.described()))
}

pub fn encode(unit: &Unit) -> Result<Vec<u8>> {
    let content = bincode::encode_to_vec(Stored::of(unit)?, bincode::config::standard())
        .map_err(|error| Error::new(format!("cannot encode the module: {error}")))?;
    let header = [MAGIC, VERSION.to_le_bytes(), crc32fast::hash(&content).to_le_bytes()];
    Ok([header.as_flattened(), &content].concat())
}

/// The unit in an object file's section. An error's message is written to follow the file's name.
pub fn read(object: &[u8]) -> Result<Unit> {
    let refusal = |why: &str| Error::new(why).help("make it again with `mdsl emit obj`");
    let foreign = |why| Error::new(why).help("only what `mdsl emit obj` writes can be read back");
    let damaged = || refusal("it is truncated or damaged");
    if !object.starts_with(&object::elf::ELFMAG) {
        return Err(foreign("it is not an ELF object file"));
    }
    let file = object::File::parse(object).map_err(|_| damaged())?;
    let section = file.section_by_name(NAME).ok_or_else(|| foreign("it holds no module's core"))?;
    let bytes = section.data().map_err(|_| damaged())?;
    let (header, content) = bytes.split_at_checked(12).ok_or_else(damaged)?;
    let &[MAGIC, version, checksum] = header.as_chunks().0 else { return Err(damaged()) };
    let version = u32::from_le_bytes(version);
    if version != VERSION {
        return Err(refusal(&format!(
            "it is in format {version}, but this mdsl reads format {VERSION}"
        )));
    }
    if u32::from_le_bytes(checksum) != crc32fast::hash(content) {
        return Err(damaged());
    }
    let config = bincode::config::standard().with_limit::<MAX_BYTES>();
    let (stored, _): (Stored, _) =
        bincode::decode_from_slice(content, config).map_err(|_| damaged())?;
    stored.unit().filter(|unit| mdsl_core::verify(unit).is_ok()).ok_or_else(damaged)
}
