//! Where a built program starts.

use crate::arguments::needs_mdsl;
use crate::host::start_process;
use crate::image::Image;
use crate::trampoline;
use mdsl_runtime::{Error, Result, Value, catch, cycles, heap, output, prims};
use std::ffi::{CStr, c_char, c_int};

const WRONG_COMMAND_LINE: c_int = 2;

/// Runs a program, and gives its exit status. The `main` in its object file calls this.
///
/// # Safety
/// `count` and `arguments` must be as `main` got them, and `image` as [`Image::build`] needs it.
#[unsafe(no_mangle)]
unsafe extern "C" fn mdsl_main(
    count: c_int,
    arguments: *const *const c_char,
    image: &Image,
) -> c_int {
    let started = start_process();
    // SAFETY: the caller's promise.
    let argument = |index: usize| unsafe { CStr::from_ptr(*arguments.add(index)) };
    let text = |index| argument(index).to_str().map(Value::str).or(Err(index));
    let arguments: Vec<_> = match (1..count as usize).map(text).collect() {
        Ok(arguments) => arguments,
        Err(index) => {
            output::finish(Err(Error::new(format!("argument {index} is not valid UTF-8"))));
            return WRONG_COMMAND_LINE;
        }
    };
    // SAFETY: the caller's promise.
    let program = started.and_then(|()| unsafe { image.build(&[]) });
    let result = program.and_then(|program| apply(program, vec![Value::tuple(arguments)]));
    let status = output::finish(result.and_then(|result| output::write_result(&result)));
    // A leak checker would report the cycles that are not collected yet.
    if heap::is_bypassed() {
        cycles::collect();
    }
    status
}

/// Calls `function` where there is no evaluator, and gives what it passes to its continuation.
pub(crate) fn apply(function: Value, mut arguments: Vec<Value>) -> Result<Value> {
    let end = prims::last_continuation();
    arguments.push(end.clone());
    let mut next = (function, arguments);
    loop {
        let error = match trampoline::call(next.0, next.1) {
            Ok((callee, results)) if callee == end => return Ok(results[0].clone()),
            Ok((callee, _)) => callee.as_prim().map_or(Error::not_callable(&callee), needs_mdsl),
            Err(error) => error,
        };
        let (handler, caught) = catch::handle(error.blame(&Value::NIL), 0)?;
        next = (handler, vec![caught]);
    }
}
