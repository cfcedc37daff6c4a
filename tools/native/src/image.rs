//! The constants of a compiled unit: their form in an object file, and how they are built on
//! loading.
//!
//! Values are reference-counted heap objects, so they cannot lie in a data section as they are. An
//! [`Image`] holds a small bytecode of [`step`]s instead, each of which builds one constant.

use crate::abi::{ATOM_SIZE, Descriptor, Enter};
use crate::{context, intrinsics, packed};
use mdsl_runtime::packed::Layout;
use mdsl_runtime::{Result, Value, tag, text};

/// What an object file exports, under the name [`SYMBOL`].
#[repr(C)]
pub struct Image {
    pub enter: Enter,
    /// Zeroes, which are `nil`s, until [`Image::build`] has run.
    pub constants: *mut Value,
    pub descriptors: *const Descriptor,
    /// Each is a [`step`], the index of the constant that it makes, the number of its operands,
    /// and those.
    pub steps: *const u32,
    /// The bytes of all strings.
    pub text: *const u8,
    /// In words.
    pub steps_len: usize,
    /// The index of the constant that is the unit's value.
    pub value: usize,
    /// Zeroed room for the unit's atoms, [`ATOM_SIZE`] bytes apart; or null if it has none.
    pub atoms: *mut u8,
    pub layouts: *const Layout,
}

/// The text of the atoms that every table starts with, a byte for each.
static ASCII: [u8; 128] = {
    let (mut bytes, mut next) = ([0; 128], 0);
    while next < bytes.len() {
        bytes[next] = next as u8;
        next += 1;
    }
    bytes
};

const _: () = assert!(size_of::<text::Owner>() <= ATOM_SIZE);

pub const SYMBOL: &str = "mdsl_image";

/// The ways to make a constant, each with its operands. Those that are values are the indices of
/// constants made earlier.
pub mod step {
    /// `tag low high`
    pub const IMMEDIATE: u32 = 0;
    /// `tag offset length`, in the image's text.
    pub const TEXT: u32 = 1;
    /// `offset length offset length internal`: a file's name and text.
    pub const SOURCE: u32 = 2;
    /// `tag root start end`
    pub const VIEW: u32 = 3;
    /// `items…`
    pub const TUPLE: u32 = 4;
    /// `key value…`
    pub const MAP: u32 = 5;
    /// `kind payload`
    pub const TAGGED: u32 = 6;
    pub const CELL: u32 = 7;
    /// `name`
    pub const SLOT: u32 = 8;
    /// `content`, for the cell or slot that the constant already is.
    pub const FILL: u32 = 9;
    /// `descriptor`
    pub const FUNCTION: u32 = 10;
    /// `index`, among the values given to [`Image::build`](super::Image::build).
    pub const GIVEN: u32 = 11;
    /// `lambda captures…`
    pub const STAGED: u32 = 12;
    /// `number offset length`: the atom of that number, which has that text. Atoms 0 to 127 are
    /// always the one-byte strings.
    pub const ATOM: u32 = 13;
    /// `layout parts…`: the packed value with the layout of that index. An inline item is given as
    /// its struct.
    pub const PACK: u32 = 14;
}

impl Image {
    /// Makes the unit's constants, which live from then on, and gives its value.
    ///
    /// # Safety
    /// The image must be as the code generator wrote it, relocated, never unloaded, and built
    /// only once.
    pub unsafe fn build(&self, given: &[Value]) -> Result<Value> {
        context::ENTER.set(Some(self.enter));
        // SAFETY: the caller's promise.
        unsafe {
            if !self.atoms.is_null() {
                for (number, byte) in ASCII.chunks(1).enumerate() {
                    text::make_atom(self.atom(number), str::from_utf8_unchecked(byte));
                }
            }
            let mut steps = std::slice::from_raw_parts(self.steps, self.steps_len);
            while let [step, index, count, rest @ ..] = steps {
                let operands;
                (operands, steps) = rest.split_at(*count as usize);
                let constant = self.constants.add(*index as usize);
                if *step == step::FILL {
                    (*constant).replace_content(self.constant(operands[0]));
                } else {
                    constant.write(self.make(*step, operands, given)?);
                }
            }
            Ok(self.constant(self.value as u32))
        }
    }

    /// # Safety
    /// As for [`Image::build`], with the operands of one of its steps.
    unsafe fn make(&self, step: u32, operands: &[u32], given: &[Value]) -> Result<Value> {
        let word = |at: usize| operands[at] as usize;
        // SAFETY: the operand is the index of a constant.
        let value = |at: usize| unsafe { self.constant(operands[at]) };
        // SAFETY: the operands are the offset and length of a whole string.
        let text = |at: usize| unsafe {
            let bytes = std::slice::from_raw_parts(self.text.add(word(at)), word(at + 1));
            str::from_utf8_unchecked(bytes)
        };
        let retag = |text: Value| if operands[0] == tag::NAME { text.into_name() } else { text };
        Ok(match step {
            step::IMMEDIATE => {
                let bits = u64::from(operands[1]) | u64::from(operands[2]) << 32;
                // SAFETY: the tag is of a value that is not counted.
                unsafe { Value::from_raw(operands[0].into(), bits) }
            }
            step::TEXT => retag(Value::str(text(1))),
            step::SOURCE => Value::source(text(0), text(2), operands[4] != 0),
            step::VIEW => retag(value(1).view(word(2)..word(3)).unwrap_or_default()),
            step::TUPLE => Value::tuple((0..operands.len()).map(value)),
            step::MAP => {
                Value::map((0..operands.len()).step_by(2).map(|at| (value(at), value(at + 1))))
            }
            step::TAGGED => Value::tagged(value(0), value(1)),
            step::CELL => Value::cell(Value::NIL),
            step::SLOT => Value::slot(value(0)),
            step::FUNCTION => {
                let descriptor = self.descriptors.wrapping_add(word(0));
                Value::block(tag::NATIVE, [Value::size(descriptor as usize)])
            }
            // SAFETY: the table has room for the atom, and it and the text are never unloaded.
            step::ATOM => unsafe {
                if word(0) >= ASCII.len() {
                    text::make_atom(self.atom(word(0)), text(1));
                }
                Value::from_raw(tag::STR.into(), self.atom(word(0)) as u64)
            },
            // SAFETY: the parts fit the layout, which is never unloaded.
            step::PACK => unsafe {
                packed::pack(&*self.layouts.add(word(0)), (1..operands.len()).map(value))
            },
            step::GIVEN => given[word(0)].clone(),
            _ => intrinsics::stage()?,
        })
    }

    fn atom(&self, number: usize) -> *mut text::Owner {
        self.atoms.wrapping_add(number * ATOM_SIZE).cast()
    }

    /// # Safety
    /// `index` must be that of a constant.
    unsafe fn constant(&self, index: u32) -> Value {
        // SAFETY: the caller's promise.
        unsafe { (*self.constants.add(index as usize)).clone() }
    }
}
