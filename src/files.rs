//! Lists the files under a folder, and replaces a file without ever leaving it half written.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use coax_elaborator::Diagnostic;
use tempfile::NamedTempFile;

use crate::diagnostics::codes::io_error;

/// The files under `folder`, sorted. Hidden entries and links to folders are passed over. A link
/// that leads nowhere counts as a file, so that reading it says what is wrong.
pub(crate) fn files_under(folder: &Path) -> Result<Vec<PathBuf>, Diagnostic> {
    let (mut files, mut folders) = (Vec::new(), vec![folder.to_owned()]);
    while let Some(folder) = folders.pop() {
        let entries = fs::read_dir(&folder).and_then(Iterator::collect::<io::Result<Vec<_>>>);
        for entry in entries.map_err(|error| io_error("list", &folder, &error))? {
            let path = entry.path();
            if entry.file_name().as_encoded_bytes().starts_with(b".") {
                continue;
            } else if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                folders.push(path);
            } else if path.is_file() || !path.exists() {
                files.push(path);
            }
        }
    }
    files.sort();
    Ok(files)
}

/// New contents for a file, written in full beside it. Dropping them leaves the file as it was.
pub(crate) struct Staged {
    contents: NamedTempFile,
    target: PathBuf,
}

impl Staged {
    /// Stages `text` for `path`, or for the file that it links to, and keeps its permissions.
    pub(crate) fn new(path: &Path, text: &str) -> io::Result<Staged> {
        let target = follow_links(path)?;
        let permissions = target.metadata().ok().map(|metadata| metadata.permissions());
        if permissions.as_ref().is_some_and(fs::Permissions::readonly) {
            return Err(io::ErrorKind::PermissionDenied.into());
        }
        let folder = target.parent().unwrap_or(Path::new("."));
        // Unlike a temporary file's default, this gives a new file the usual permissions.
        let create = |path: &Path| fs::File::create_new(path);
        let mut contents = tempfile::Builder::new().prefix(".coax").make_in(folder, create)?;
        if let Some(permissions) = permissions {
            contents.as_file().set_permissions(permissions)?;
        }
        contents.as_file_mut().write_all(text.as_bytes())?;
        contents.as_file().sync_data()?;
        Ok(Staged { contents, target })
    }

    /// Puts the contents in the file's place, in one step.
    pub(crate) fn commit(self) -> io::Result<()> {
        self.contents.persist(self.target).map(drop).map_err(|failure| failure.error)
    }
}

/// Where a chain of symbolic links ends, whether or not a file is there yet.
fn follow_links(path: &Path) -> io::Result<PathBuf> {
    const MOST_LINKS: usize = 40;
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        let Ok(next) = path.read_link() else { return Ok(path) };
        path.set_file_name(next);
    }
    Err(io::Error::other("too many levels of symbolic links"))
}
