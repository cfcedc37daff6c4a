//! Compiles the library ahead of time, for the binary to [ship](crate::use_shipped).

use crate::cache::{self, Cache, Generate};
use crate::files::{self, Disk};
use crate::input::Input;
use crate::library;
use crate::toolchain::Session;
use mdsl_loader::Request;
use mdsl_runtime::Result;
use std::path::Path;

/// The archive of the objects of these modules and of all that they import, with baseline code.
pub fn archive_of(modules: &[String]) -> Result<Vec<u8>> {
    let failure = |error| files::failure("use", &std::env::temp_dir(), &error);
    let folder = tempfile::tempdir().map_err(failure)?;
    for name in modules {
        // Each has a session of its own, so that no other can have changed the state of its imports.
        let mut session = session(folder.path())?;
        let request = Request { name: name.clone(), is_chosen: false };
        session.loader.request_any(&mut session.machine, request)?;
    }
    cache::archive(&Cache::unbounded(folder.path())).map_err(failure)
}

/// The archive of LangDSL and all of `std`.
pub fn library_archive() -> Result<Vec<u8>> {
    archive_of(&library::modules())
}

fn session(folder: &Path) -> Result<Session> {
    let unread = Input::file(folder.join("main.mdsl"));
    unread.session_with(Disk, Some(Cache::unbounded(folder)), Generate::Always)
}
