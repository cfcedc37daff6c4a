//! URIs and the paths that they stand for.

use lsp_types::Uri;
use percent_encoding::{AsciiSet, CONTROLS, NON_ALPHANUMERIC, percent_decode_str, percent_encode};
use std::ffi::OsStr;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

const NOT_IN_PATH: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_').remove(b'~');

const NOT_IN_URI: &AsciiSet = &(CONTROLS.add(b' ').add(b'"').add(b'<').add(b'>').add(b'\\'))
    .union(CONTROLS.add(b'[').add(b']').add(b'^').add(b'`').add(b'{').add(b'|').add(b'}'));

/// Escapes what a client should have.
pub fn escaped(uri: &str) -> String {
    percent_encode(uri.as_bytes(), NOT_IN_URI).to_string()
}

/// A text that has no file yet, such as `untitled:1`, counts as lying in the current folder.
pub fn path_of(uri: &Uri) -> PathBuf {
    let bytes: Vec<u8> = percent_decode_str(uri.path().as_str()).collect();
    let path = Path::new(OsStr::from_bytes(&bytes));
    std::path::absolute(path).unwrap_or_else(|_| path.to_owned())
}

pub fn uri_of(path: &Path) -> Option<Uri> {
    format!("file://{}", percent_encode(path.as_os_str().as_bytes(), NOT_IN_PATH)).parse().ok()
}
