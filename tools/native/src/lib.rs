//! The native half of the runtime: what machine code calls, what calls machine code, and the parts
//! of the operating system that need `libc`.
//!
//! Every built program links this crate, with `mdsl-runtime`, as one static library. The `mdsl`
//! command links it too, to run the machine code that it loads. Machine code reaches everything
//! here through its [`abi::Context`], so an object file needs no symbol but `mdsl_main`.
//!
//! The modules form layers. Each uses only those above it in this table.
//!
//! | Modules | Job |
//! |---|---|
//! | [`abi`] | the layouts and calling conventions that the code generator must follow |
//! | `context` | each thread's context, and its pending error |
//! | `stdio`, [`signals`], [`memory`], `foreign` | the operating system, and calls to C |
//! | `host` | those, as the runtime's [`Host`](mdsl_runtime::host::Host) |
//! | `packed`, `paths` | operations on packed values, and assignment to a part of any value |
//! | `arguments`, `validate`, `intrinsics`, `direct`, `helpers` | what machine code calls |
//! | `stack`, `trampoline` | the way into machine code, on a stack of its own |
//! | [`image`] | building a loaded object's constants |
//! | `program`, [`c`] | the entry points of an executable, and of a library for C |

pub mod abi;
mod arguments;
pub mod c;
mod context;
mod direct;
mod foreign;
mod helpers;
mod host;
pub mod image;
mod intrinsics;
// `archive` is set where this crate is built for programs to link.
#[allow(unexpected_cfgs)]
pub mod memory;
mod packed;
mod paths;
mod program;
pub mod signals;
mod stack;
mod stdio;
mod trampoline;
mod validate;

pub use direct::{DIRECT, SCANNING};
pub use host::{install_host, start_process};
pub use intrinsics::Intrinsic;
pub use trampoline::call;
