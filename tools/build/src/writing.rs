//! Writing results. A file is replaced all at once or not at all, and a source never is.

use crate::files::{failure, folder_of, or_dot};
use mdsl_runtime::{Error, Origin, Result};
use std::fs::{self, Permissions};
use std::io::{self, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use tempfile::TempPath;

/// As many as Linux follows.
const MAX_LINKS: usize = 40;

/// A file that a command is to write.
pub struct Output {
    pub path: PathBuf,
    pub bytes: Vec<u8>,
    pub is_executable: bool,
}

impl Output {
    pub fn data(path: impl Into<PathBuf>, bytes: impl Into<Vec<u8>>) -> Output {
        Output { path: path.into(), bytes: bytes.into(), is_executable: false }
    }

    /// A complete copy beside the file, with links followed, and that file. A device or a pipe has
    /// none: a rename would destroy it.
    fn draft(&self) -> io::Result<Option<(TempPath, PathBuf)>> {
        let (old, target) = (fs::metadata(&self.path).ok(), resolved(&self.path));
        if old.is_some() && !target.is_file() {
            return Ok(None);
        }
        let mode = Permissions::from_mode(if self.is_executable { 0o777 } else { 0o666 });
        let mut draft = (tempfile::Builder::new().prefix(".mdsl-").permissions(mode))
            .tempfile_in(or_dot(folder_of(&target)))?;
        if let Some(old) = old.filter(|_| !self.is_executable) {
            // Not every file system has modes.
            let kept = Permissions::from_mode(old.permissions().mode() & 0o666);
            draft.as_file().set_permissions(kept).ok();
        }
        draft.as_file_mut().write_all(&self.bytes)?;
        Ok(Some((draft.into_temp_path(), target)))
    }
}

/// The same for every way of naming one file, even one that does not exist yet.
fn resolved(path: &Path) -> PathBuf {
    let follow = |link: &PathBuf| Some(folder_of(link).join(fs::read_link(link).ok()?));
    let end = std::iter::successors(Some(path.to_owned()), follow).take(MAX_LINKS).last();
    let end = end.unwrap_or_default();
    let in_folder = || Some(or_dot(folder_of(&end)).canonicalize().ok()?.join(end.file_name()?));
    end.canonicalize().ok().or_else(in_folder).unwrap_or(end)
}

/// Whether `file`, which is canonical, has been read as a source.
fn is_source(file: &Path) -> bool {
    let name = |path: &Path| path.file_name().unwrap_or_default().to_string_lossy().into_owned();
    Origin::all().iter().any(|origin| match fs::canonicalize(&*origin.file) {
        Ok(source) => source == file,
        // A path that is not Unicode is known only as messages show it.
        Err(_) => {
            origin.file.contains(char::REPLACEMENT_CHARACTER)
                && name(Path::new(&*origin.file)) == name(file)
        }
    })
}

fn check(path: &Path, others: &[Output]) -> Result<()> {
    let target = resolved(path);
    let why = if path.is_dir() || path.as_os_str().as_encoded_bytes().ends_with(b"/") {
        "it is a folder"
    } else if !or_dot(folder_of(path)).is_dir() {
        "its folder does not exist"
    } else if target.is_file() && is_source(&target) {
        "it is one of the program's sources"
    } else if target.is_file() && target.extension().is_some_and(|it| it == "mdsl") {
        "it is a LangDSL source"
    } else if (target.is_file() || !path.exists())
        && others.iter().any(|other| resolved(&other.path) == target)
    {
        "it is an output twice"
    } else {
        return Ok(());
    };
    Err(Error::new(format!("cannot write {}: {why}", path.display()))
        .help("name another file with `-o`, or with `--depfile` for a depfile"))
}

/// As [`replace`], unless one of the files is a source or cannot be a file.
pub fn save(outputs: &[Output]) -> Result<()> {
    for (index, output) in outputs.iter().enumerate() {
        check(&output.path, &outputs[..index])?;
    }
    replace(outputs)
}

/// Replaces the files in order, but none until there has been room for them all.
pub fn replace(outputs: &[Output]) -> Result<()> {
    let unwritten = |output: &Output, error| failure("write", &output.path, &error);
    let drafts = outputs.iter().map(|it| it.draft().map_err(|error| unwritten(it, error)));
    for (output, draft) in outputs.iter().zip(drafts.collect::<Result<Vec<_>>>()?) {
        let written = match draft {
            Some((draft, target)) => draft.persist(target).map_err(io::Error::from),
            None => fs::write(&output.path, &output.bytes),
        };
        written.map_err(|error| unwritten(output, error))?;
    }
    Ok(())
}
