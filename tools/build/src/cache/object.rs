//! The format of a module's object file: ELF, with a section that lists its dependencies, one for
//! its image, and perhaps baseline code.

use super::{Digest, key};
use bincode::{Decode, Encode};
use mdsl_baseline::Plan;
use mdsl_runtime::Result;

const NEEDS: &str = ".mdsl.needs";
const IMAGE: &str = ".mdsl.image";

/// What a module's loading used, besides its own text.
#[derive(Default, Encode, Decode)]
pub struct Needs {
    /// In order, its language first.
    pub imports: Vec<Import>,
    pub files: Vec<(String, Digest)>,
}

/// A [`Request`](mdsl_loader::Request), and the digest of the object that it led to.
#[derive(Encode, Decode)]
pub struct Import {
    pub name: String,
    pub is_chosen: bool,
    pub digest: Digest,
}

/// An object with no machine code yet, and a digest that adding some does not change.
pub fn write(name: Digest, needs: &Needs, image: &[u8]) -> Option<(Vec<u8>, Digest)> {
    let needs = bincode::encode_to_vec(needs, bincode::config::standard()).ok()?;
    let digest = key(&[&name.to_le_bytes(), &needs, image]);
    let needs = [&digest.to_le_bytes(), &needs[..]].concat();
    Some((mdsl_baseline::object(&[(NEEDS, &needs), (IMAGE, image)], None).ok()?, digest))
}

/// The needs and the digest, as [`write`] had them.
pub fn needs(object: &[u8]) -> Option<(Needs, Digest)> {
    let (digest, needs) = mdsl_baseline::section(object, NEEDS)?.split_first_chunk()?;
    let (needs, _) = bincode::decode_from_slice(needs, bincode::config::standard()).ok()?;
    Some((needs, Digest::from_le_bytes(*digest)))
}

pub fn image(object: &[u8]) -> Option<&[u8]> {
    mdsl_baseline::section(object, IMAGE)
}

/// The same object, with the machine code of `plans`.
pub fn with_code(object: &[u8], plans: &[Plan]) -> Result<Vec<u8>> {
    let section = |name| (name, mdsl_baseline::section(object, name).unwrap_or_default());
    mdsl_baseline::object(&[NEEDS, IMAGE].map(section), Some(plans))
}
