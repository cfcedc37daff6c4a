//! Plans, the input of code generation, and the calling convention of the code made from them.
//!
//! A plan names no node, function or object, only slots and positions in the function's
//! [`Tables`]. So its code serves any function whose plan has the same [`Key`], in any process.

use crate::frame::Frame;
use crate::tables::Tables;
use bincode::Encode;
use mdsl_runtime::Value;

/// A digest of a plan's operations.
pub type Key = u128;

/// The machine code of a plan. It is given its frame, its tables, the frame of the next call and
/// its constants, and gives the number of the exit that it took.
pub type Entry = extern "C" fn(&mut Frame, &Tables, &mut Frame, *const Value) -> usize;

/// The operations of one function, ready to be compiled.
pub struct Plan {
    pub(crate) key: Key,
    /// The name of a function that has this plan.
    pub(crate) name: String,
    pub(crate) ops: Vec<Op>,
}

/// A function has no loop and no join, so its operations are a tree, written out in prefix order.
#[derive(Encode)]
pub enum Op {
    Put(Input, Place),
    /// The helper gives a value.
    Make(Call, Place),
    /// The helper gives 0, or else the exit to take.
    Try(Call),
    /// Computes on two integers. Anything else, or an overflow, is as `Try(otherwise)`.
    OnIntegers {
        operator: Operator,
        operands: [Input; 2],
        to: u8,
        otherwise: Call,
    },
    /// The operations for true follow, and then those for false. Unless the slot is known to hold
    /// a boolean, there is an exit for anything else.
    Branch {
        test: u8,
        otherwise: Option<u16>,
    },
    Exit(u16),
}

#[derive(Clone, Copy, Encode)]
pub enum Input {
    /// A slot, which is left with the tag of `nil`.
    Move(u8),
    /// A slot, whose value gets one more count if it is counted.
    Copy(u8),
    /// A slot whose value is not counted.
    Plain(u8),
    /// As `Copy`, of a constant.
    Constant(u16),
    /// The two words of a value that is not counted.
    Words(u64, u64),
}

/// Where a value goes. What was there is not counted.
#[derive(Clone, Copy, Encode)]
pub enum Place {
    Slot(u8),
    /// A slot of the next frame.
    Argument(u8),
}

/// A call of a helper, which takes the frame, the tables and `request`.
#[derive(Clone, Copy, Encode)]
pub struct Call {
    /// Where in the frame the helper's address is.
    pub helper: usize,
    pub request: u64,
}

#[derive(Clone, Copy, Encode)]
pub enum Operator {
    Add,
    Subtract,
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

pub fn key_of(ops: &[Op]) -> Key {
    // Nothing in an operation can fail to be encoded.
    let bytes = bincode::encode_to_vec(ops, bincode::config::standard()).unwrap_or_default();
    xxhash_rust::xxh3::xxh3_128(&bytes)
}
