//! The primitives that call C and use its memory. The host does the work, if it can.

use super::Need::Closed;
use super::{MANY, Prim};
use crate::host::{self, Foreign};
use crate::{Result, Value, effect_log};

pub(super) static PRIMS: &[Prim] = &[
    Prim::new("$c_call", 1, |args| run(Foreign::Call, args)).arity(MANY).impure().needs(&[Closed]),
    Prim::new("$c_read", 2, |args| run(Foreign::Read, args)).arity(3).impure().needs(&[Closed]),
    Prim::new("$c_write", 3, |args| run(Foreign::Write, args)).effect_only().needs(&[Closed]),
];

fn run(primitive: Foreign, args: &mut [Value]) -> Result<Value> {
    effect_log::permit(match primitive {
        Foreign::Call => "it calls C",
        Foreign::Read => "it reads the memory of C",
        Foreign::Write => "it writes to the memory of C",
    })?;
    host::get().foreign(primitive, args)
}
