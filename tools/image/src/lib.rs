//! Heap images: a value as bytes, just as the evaluator holds it, bytecode and all.
//!
//! The cache keeps the image of each module's value, so that a later process can make the value
//! again without running the module. An image keeps sharing, cells, and places in the user's
//! sources. What belongs to an imported module is a *link* into that module's image, so that it
//! stays one object. Each object is a *record*, which is decoded only when something reaches it.
//!
//! `mirror` and `record` are the format, `write` makes an image, and `instantiate` reads one.

#![forbid(unsafe_code)]

mod instantiate;
mod mirror;
mod record;
mod write;

use mdsl_runtime::{Error, Result, Value, tag};
use mdsl_stager::Machine;
use record::Layout;
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ImageId(u32);

/// A record: its image, and its index there.
type Address = (ImageId, u32);

/// Why a value has no image, as in "it holds machine code".
pub type Refusal = &'static str;

/// The images of one machine.
#[derive(Default)]
pub struct Images {
    images: Vec<Image>,
    /// The record of each object that can be linked to, by the object's address.
    owners: FxHashMap<u64, Address>,
    /// The objects that `owners` still lacks. Only writing an image needs it.
    unlisted: Vec<Address>,
}

struct Image {
    /// Empty for an image that was written here, as all its objects exist.
    layout: Layout,
    /// The images into which its links lead.
    linked: Vec<ImageId>,
    /// The number in this machine of its lowest symbol.
    first_symbol: u32,
    /// What each record has become, or `nil`. Holding an object keeps it from changing in place.
    made: Vec<Value>,
    /// Each cell and slot that has been made, with what it held at first.
    mutable: Vec<(Value, Option<Value>)>,
}

impl Images {
    /// Writes the image of `value`, which may link into the images `linked`.
    pub fn write(
        &mut self,
        machine: &Machine,
        value: &Value,
        linked: &[ImageId],
    ) -> std::result::Result<(ImageId, Vec<u8>), Refusal> {
        for (image, index) in self.unlisted.drain(..) {
            let object = &self.images[image.0 as usize].made[index as usize];
            self.owners.entry(object.bits()).or_insert((image, index));
        }
        let (bytes, made) = write::write(machine, value, &self.owners, linked)?;
        let id = self.add(Layout::default(), linked, 0, made);
        (0..self.image(id).made.len()).for_each(|index| self.note_made((id, index as u32)));
        Ok((id, bytes))
    }

    /// Registers the bytes that [`Images::write`] gave in this very build of mdsl. `linked` must
    /// stand for the same images as it did then. Only the sizes of its tables are checked.
    pub fn read(
        &mut self,
        machine: &mut Machine,
        bytes: Vec<u8>,
        linked: &[ImageId],
    ) -> Option<ImageId> {
        let layout = Layout::of(bytes)?;
        let first_symbol = machine.reserve_symbols(layout.symbols)?;
        let made = vec![Value::NIL; layout.records as usize];
        Some(self.add(layout, linked, first_symbol, made))
    }

    /// The value of an image that was [read](Images::read).
    pub fn value(&mut self, machine: &mut Machine, id: ImageId) -> Result<Value> {
        instantiate::root(self, machine, id).ok_or_else(|| {
            Error::new("a module's object is damaged").help("`mdsl clean` empties the cache")
        })
    }

    /// The objects that belong to an image, among other values that are not objects. Its functions
    /// are the same for an image that was written here and for one that was read.
    pub fn objects(&mut self, machine: &mut Machine, id: ImageId) -> Result<&[Value]> {
        if self.image(id).layout.records > 0 {
            self.value(machine, id)?;
        }
        Ok(&self.image(id).made)
    }

    /// Whether every cell and slot of an image holds what the image says.
    pub fn is_unchanged(&self, id: ImageId) -> bool {
        let is_empty = |value: &Value| value.as_tuple().is_some_and(<[_]>::is_empty);
        self.image(id).mutable.iter().all(|(holder, first)| match (held_by(holder), first) {
            (Some(now), Some(first)) => {
                now.identity() == first.identity() || (is_empty(&now) && is_empty(first))
            }
            (now, first) => now.is_none() && first.is_none(),
        })
    }

    fn image(&self, id: ImageId) -> &Image {
        &self.images[id.0 as usize]
    }

    fn add(
        &mut self,
        layout: Layout,
        linked: &[ImageId],
        first_symbol: u32,
        made: Vec<Value>,
    ) -> ImageId {
        let (linked, mutable) = (linked.to_vec(), Vec::new());
        self.images.push(Image { layout, linked, first_symbol, made, mutable });
        ImageId(self.images.len() as u32 - 1)
    }

    /// Notes that a record's object is complete. One that holds symbols is never linked to.
    fn note_made(&mut self, (id, index): Address) {
        let Image { made, mutable, .. } = &mut self.images[id.0 as usize];
        let object = &made[index as usize];
        if matches!(object.tag(), tag::CELL | tag::SLOT) {
            mutable.push((object.clone(), held_by(object)));
        }
        if object.tag() >= tag::STR && object.open() == 0 {
            self.unlisted.push((id, index));
        }
    }
}

/// What a cell or slot holds; nothing for an empty slot.
fn held_by(holder: &Value) -> Option<Value> {
    if holder.tag() == tag::CELL { Some(holder.content()) } else { holder.slot_content() }
}
