//! `mdsl lsp`: a language server for every language.
//!
//! The [`server`] holds the open texts and never waits for work. That is done on a pool of threads,
//! which put each query about a file to a [`worker`] process. No code of the user's runs here.

#![forbid(unsafe_code)]

mod analysis;
mod capabilities;
mod checks;
mod completion;
mod documents;
mod highlighting;
mod hover;
mod navigation;
mod outline;
mod pool;
mod rename;
mod requests;
mod server;
mod symbols;
mod text;
mod transport;
mod uri;
mod worker;

pub use server::serve;
pub use worker::{is_worker, work};
