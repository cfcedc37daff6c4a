//! `mdsl repl`: reads texts in any language, and runs each as soon as it is complete.

#![forbid(unsafe_code)]

mod prompt;
mod terminal;

pub use terminal::repl;
