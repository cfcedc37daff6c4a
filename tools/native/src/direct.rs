//! Primitives that machine code calls directly, with its operands in registers. They are those
//! that run for every token of an input.

use crate::abi::{DIRECT_COUNT, Direct, Pair, SCANNING_COUNT, Scanning};
use crate::context::fail;
use crate::packed::primitives as packed;
use mdsl_runtime::prims::{Function, collections, numbers, strings};
use mdsl_runtime::scan::Stacks;
use mdsl_runtime::{Value, scan, tag};
use std::mem::ManuallyDrop;

macro_rules! direct {
    ($($name:literal ($($operand:literal)*) = $function:path $(| $packed:path)?;)*) => {
        /// Each primitive's name and number of operands, in the order of `Helpers::direct`.
        pub const DIRECT: &[(&str, usize)] = &[$(($name, [$($operand),*].len())),*];

        pub(crate) const DIRECT_CODE: [Direct; DIRECT_COUNT] = [$({
            /// # Safety
            /// Each operand of the primitive must be a value, which the caller gives up.
            unsafe extern "C" fn call(first: Pair, second: Pair, third: Pair) -> Pair {
                let pairs = [first, second, third];
                // SAFETY: machine code gives up these values.
                let mut operands = unsafe { [$(pairs[$operand].into_value()),*] };
                $(if operands[0].is_packed() {
                    return $packed(&mut operands, $function).map_or_else(fail, Pair::from);
                })?
                $function(&mut operands).map_or_else(fail, Pair::from)
            }
            call
        }),*];
    };
}

// After a bar stands what takes a packed first operand.
direct! {
    "int" (0) = numbers::int;
    "float" (0) = numbers::float;
    "$number" (0) = numbers::number;
    "slice" (0 1) = collections::slice | packed::slice;
    "slice" (0 1 2) = collections::slice | packed::slice;
    "$unescape" (0) = strings::unescaped;
    "$find" (0 1 2) = strings::find;
    "$find_any" (0 1 2) = strings::find_any;
    "$split" (0 1) = strings::split;
    "lookup" (0 1 2) = collections::lookup | packed::lookup;
    "push" (0 1) = collections::push | packed::push;
    "$splice" (0 1) = collections::splice | packed::splice;
    "$splice" (0 1 2) = collections::splice | packed::splice;
    "$from_entries" (0) = collections::from_entries;
}

macro_rules! scanning {
    ($($name:literal = $function:ident;)*) => {
        /// The primitives' names, in the order of `Helpers::scanning`.
        pub const SCANNING: &[&str] = &[$($name),*];

        pub(crate) const SCANNING_CODE: [Scanning; SCANNING_COUNT] = [$({
            /// # Safety
            /// `parser` must be the payload of a live tuple.
            unsafe extern "C" fn call(stacks: &Stacks, parser: u64, at: i64, third: i64) -> Pair {
                match scan::prims::fast_path::$function(stacks, parser, at, third) {
                    Some(result) => result.into(),
                    // SAFETY: machine code lends a tuple.
                    None => unsafe { scan_generally(scan::prims::$function, parser, at, third) },
                }
            }
            call
        }),*];
    };
}

scanning! {
    "$scan_take" = take;
    "$scan_text" = text;
    "$scan_choose" = choose;
    "$scan_either" = either;
    "$scan_start" = start;
    "$scan_mark" = mark;
}

/// # Safety
/// `parser` must be the payload of a live tuple.
#[inline(never)]
unsafe fn scan_generally(function: Function, parser: u64, position: i64, third: i64) -> Pair {
    // SAFETY: the caller's promise. The count stays with the caller: none of these moves it out.
    let parser = unsafe { Value::from_raw(tag::TUPLE.into(), parser) };
    let mut operands = ManuallyDrop::new([parser, Value::int(position), Value::int(third)]);
    function(&mut *operands).map_or_else(fail, Pair::from)
}
