//! The frame on which baseline code runs, and the Rust helpers that it calls. The frame holds their
//! addresses, so the code needs no relocations.

use crate::tables::{Slots, Source, Tables, Then};
use mdsl_runtime::{Value, tag};
use mdsl_stager::baseline::{Fault, check_needs};
use mdsl_stager::bytecode::{FastPath, Primitive};
use std::mem::offset_of;

/// The slot of the next frame that holds the callee. No variable has it.
pub const CALLEE: u8 = Slots::CAPACITY as u8 - 1;

/// The evaluator's slots, at fixed addresses. One that is not in use holds nothing counted.
#[repr(C)]
pub struct Frame {
    /// Machine code needs no branch to count a value: it counts what is not counted here.
    spare_count: u64,
    pub slots: [Value; Slots::CAPACITY],
    makers: [Maker; 2],
    apply: Attempt,
    members: Attempt,
    clear: Attempt,
    fast_paths: [Attempt; FastPath::ALL.len()],
    /// Why the last primitive failed.
    pub fault: Option<Box<Fault>>,
}

type Maker = extern "C" fn(&mut Frame, &Tables, Request) -> Value;
type Attempt = extern "C" fn(&mut Frame, &Tables, Request) -> usize;

/// What a helper is asked, in one word. Each says what it makes of the fields.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct Request {
    pub at: u8,
    pub count: u8,
    pub exit: u16,
    pub left: u16,
    pub right: u16,
}

impl From<Request> for u64 {
    fn from(Request { at, count, exit, left, right }: Request) -> u64 {
        let fields = [u16::from_le_bytes([at, count]), exit, left, right];
        fields.iter().rev().fold(0, |word, &field| word << 16 | u64::from(field))
    }
}

#[derive(Clone, Copy)]
pub enum Helper {
    Close,
    Tuple,
    Apply,
    Members,
    Clear,
    FastPath(FastPath),
}

impl Helper {
    /// Where in a frame its address is.
    pub fn offset(self) -> usize {
        match self {
            Helper::Close => offset_of!(Frame, makers),
            Helper::Tuple => offset_of!(Frame, makers) + size_of::<Maker>(),
            Helper::Apply => offset_of!(Frame, apply),
            Helper::Members => offset_of!(Frame, members),
            Helper::Clear => offset_of!(Frame, clear),
            Helper::FastPath(how) => {
                offset_of!(Frame, fast_paths) + how as usize * size_of::<Attempt>()
            }
        }
    }
}

impl Default for Frame {
    fn default() -> Frame {
        macro_rules! each_fast_path {
            ($($index:literal)*) => { [$(fast_path::<$index>),*] };
        }
        Frame {
            spare_count: 0,
            slots: [Value::NIL; Slots::CAPACITY],
            makers: [close, tuple],
            apply,
            members,
            clear,
            fast_paths: each_fast_path!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17),
            fault: None,
        }
    }
}

impl Frame {
    /// Where the slots start.
    pub const SLOTS: usize = offset_of!(Frame, slots);

    #[inline(always)]
    pub fn slot(&mut self, index: usize) -> &mut Value {
        &mut self.slots[index % Slots::CAPACITY]
    }

    /// Fills a slot that is not in use.
    #[inline(always)]
    pub fn put(&mut self, index: usize, value: Value) {
        std::mem::forget(std::mem::replace(self.slot(index), value));
    }

    #[inline(always)]
    fn peek<'a>(&'a self, tables: &'a Tables, source: Source) -> Option<&'a Value> {
        match source.is_constant() {
            true => tables.constants.get(source.index()),
            false => Some(&self.slots[source.index() % Slots::CAPACITY]),
        }
    }

    #[inline(always)]
    fn release(&mut self, source: Source) {
        if source.is_last() {
            self.slot(source.index()).take();
        }
    }

    /// Runs a primitive on `count` slots from `at` on, and leaves its result in the first.
    #[inline(always)]
    pub fn compute(&mut self, primitive: Primitive, at: u8, count: u8) -> bool {
        let operands = &mut self.slots[at.into()..][..count.into()];
        if let Err(fault) = check_needs(primitive.prim, operands) {
            return self.fail(fault);
        }
        match (primitive.run)(operands) {
            Ok(result) => {
                operands.iter_mut().for_each(|operand| *operand = Value::NIL);
                if primitive.prim.gives {
                    self.put(at.into(), result);
                }
                true
            }
            Err(error) => self.fail(error.into()),
        }
    }

    #[cold]
    fn fail(&mut self, fault: Fault) -> bool {
        self.fault = Some(Box::new(fault));
        false
    }
}

/// A closure of the function in constant `left`, with `count` captures from number `right` on.
extern "C" fn close(frame: &mut Frame, tables: &Tables, request: Request) -> Value {
    let captures = &tables.captures[request.right.into()..][..request.count.into()];
    Value::block_with(tag::CLOSURE, 1 + captures.len(), |index| {
        let Some(source) = index.checked_sub(1).map(|index| captures[index]) else {
            return tables.constants[usize::from(request.left)].clone();
        };
        let slot = frame.slot(source.index());
        if source.is_last() { slot.take() } else { slot.clone() }
    })
}

/// A tuple of `count` slots from `at` on.
extern "C" fn tuple(frame: &mut Frame, _: &Tables, Request { at, count, .. }: Request) -> Value {
    Value::block_with(tag::TUPLE, count.into(), |index| frame.slot(usize::from(at) + index).take())
}

/// Follows the first member of a group, which is in slot `at`, with the others of `count`.
extern "C" fn members(frame: &mut Frame, _: &Tables, Request { at, count, .. }: Request) -> usize {
    for index in 1..count {
        let member = frame.slot(at.into()).clone().with_member(index.into());
        frame.put(usize::from(at + index), member);
    }
    0
}

/// Lets go of what the slot `at` holds.
extern "C" fn clear(frame: &mut Frame, _: &Tables, Request { at, .. }: Request) -> usize {
    frame.slot(at.into()).take();
    0
}

/// [`Frame::compute`], for the primitive whose failure `exit` is.
extern "C" fn apply(frame: &mut Frame, tables: &Tables, request: Request) -> usize {
    let Request { at, count, exit, .. } = request;
    match tables.exit(exit.into()).then {
        Then::Failure(primitive) if frame.compute(primitive, at, count) => 0,
        _ => exit.into(),
    }
}

/// As [`apply`], with the operands where the sources `left` and `right` have them.
extern "C" fn fast_path<const HOW: usize>(
    frame: &mut Frame,
    tables: &Tables,
    request: Request,
) -> usize {
    let (how, [left, right]) = (FastPath::ALL[HOW], [request.left, request.right].map(Source));
    let operands = (frame.peek(tables, left), frame.peek(tables, right));
    let Some(result) = operands.0.and_then(|first| how.compute(first, operands.1)) else {
        return gather_and_apply(frame, tables, request);
    };
    frame.release(left);
    frame.release(right);
    frame.put(request.at.into(), result);
    0
}

#[inline(never)]
fn gather_and_apply(frame: &mut Frame, tables: &Tables, request: Request) -> usize {
    let sources = [request.left, request.right].map(Source);
    for (slot, &source) in (request.at.into()..).zip(&sources[..request.count.into()]) {
        let operand = frame.peek(tables, source).cloned().unwrap_or_default();
        frame.release(source);
        frame.put(slot, operand);
    }
    apply(frame, tables, request)
}
