//! URIs and the paths that they stand for.

use lsp_types::Uri;
use percent_encoding::{AsciiSet, CONTROLS, NON_ALPHANUMERIC, percent_decode_str, percent_encode};
use rustc_hash::FxBuildHasher;
use std::ffi::OsStr;
use std::hash::BuildHasher;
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

pub fn is_file(uri: &Uri) -> bool {
    uri.scheme().is_none_or(|scheme| scheme.eq_lowercase("file"))
}

/// A text that is no file, such as `untitled:1` or an old revision under `git:`, gets a path that
/// no file has, so that it stands in for none. With no extension, it counts as LangDSL.
pub fn path_of(uri: &Uri) -> PathBuf {
    let bytes: Vec<u8> = percent_decode_str(uri.path().as_str()).collect();
    let mut path = PathBuf::from(OsStr::from_bytes(&bytes));
    if !is_file(uri) {
        let extension = path.extension().unwrap_or("mdsl".as_ref()).display();
        let mark = FxBuildHasher.hash_one(uri.as_str()) as u32;
        path = path.with_extension(format!("{mark:08x}.{extension}"));
    }
    std::path::absolute(&path).unwrap_or(path)
}

pub fn uri_of(path: &Path) -> Option<Uri> {
    format!("file://{}", percent_encode(path.as_os_str().as_bytes(), NOT_IN_PATH)).parse().ok()
}
