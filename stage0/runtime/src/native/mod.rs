//! What machine code calls, and what calls machine code.
//!
//! [`abi`] is the contract with the code generator. Machine code reaches everything here through
//! its [`abi::Context`], so an object file needs no symbol of the runtime but `mdsl_main`.

pub mod abi;
mod attempt;
pub mod c;
mod context;
mod direct;
mod flags;
mod helpers;
pub mod image;
mod intrinsics;
mod program;
mod trampoline;

pub(crate) use context::fail_next_call;
pub use direct::{DIRECT, SCANNING};
pub use intrinsics::Intrinsic;
pub use trampoline::call;
