//! A module's object file: ELF, with a section for what it needs and one for its image.

use super::Digest;
use crate::modules::Request;
use bincode::{Decode, Encode};
use object::{Architecture, BinaryFormat, Endianness, Object, ObjectSection, SectionKind};

const NEEDS: &str = ".mdsl.needs";
const IMAGE: &str = ".mdsl.image";

/// What a module's loading used, besides its own text.
#[derive(Default, Encode, Decode)]
pub struct Needs {
    /// In order, its language first, each with the digest of the object that it led to.
    pub imports: Vec<(Request, Digest)>,
    pub files: Vec<(String, Digest)>,
}

pub fn write(needs: &Needs, image: &[u8]) -> Option<Vec<u8>> {
    let needs = bincode::encode_to_vec(needs, bincode::config::standard()).ok()?;
    let mut file =
        object::write::Object::new(BinaryFormat::Elf, Architecture::X86_64, Endianness::Little);
    for (name, content) in [(NEEDS, &needs[..]), (IMAGE, image)] {
        let section = file.add_section(Vec::new(), name.into(), SectionKind::Other);
        file.set_section_data(section, content, 1);
    }
    file.write().ok()
}

/// What [`write`] was given.
pub fn read(mut bytes: Vec<u8>) -> Option<(Needs, Vec<u8>)> {
    let file = object::File::parse(&bytes[..]).ok()?;
    let needs = file.section_by_name(NEEDS)?.data().ok()?;
    let (needs, _) = bincode::decode_from_slice(needs, bincode::config::standard()).ok()?;
    let (start, size) = file.section_by_name(IMAGE)?.file_range()?;
    bytes.drain(..bytes.len().min(start as usize));
    bytes.truncate(size as usize);
    Some((needs, bytes))
}
