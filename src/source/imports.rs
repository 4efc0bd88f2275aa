//! The other files of a program: where they are looked for, and those that have been read.

use std::path::{Component, Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use coax_core_ir::Span;
use coax_core_ir::limits::MAX_INPUT_BYTES;
use coax_elaborator::{Diagnostic, File, Files, Request};
use elsa::sync::FrozenVec;
use rustc_hash::FxHashMap;

use super::{Language, Source, too_large};

#[derive(Default)]
pub(super) struct Imports {
    pub(super) folders: Vec<PathBuf>,
    /// In the order of their offsets. A file stays where it is, so spans stay valid.
    files: FrozenVec<Box<Source>>,
    index: Mutex<Index>,
}

#[derive(Default)]
struct Index {
    positions: FxHashMap<Key, usize>,
    starts: Vec<u32>,
}

#[derive(PartialEq, Eq, Hash)]
pub(super) enum Key {
    /// A module that was given in memory, by its name.
    Module(String),
    Path(PathBuf),
}

impl Imports {
    fn index(&self) -> MutexGuard<'_, Index> {
        self.index.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn get(&self, key: &Key) -> Option<&Source> {
        self.files.get(*self.index().positions.get(key)?)
    }

    pub(super) fn containing(&self, offset: u32) -> Option<&Source> {
        let started = self.index().starts.partition_point(|&start| start <= offset);
        self.files.get(started.checked_sub(1)?)
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &Source> {
        self.files.iter()
    }
}

impl std::fmt::Debug for Imports {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.debug_list().entries(self.iter().map(Source::name)).finish()
    }
}

impl Source {
    /// Gives `file` the offsets after those of all files so far.
    pub(super) fn add_file(&self, key: Key, mut file: Source) -> &Source {
        let Imports { files, .. } = &self.imports;
        let mut index = self.imports.index();
        let last = index.starts.len().checked_sub(1).and_then(|last| files.get(last));
        // The gap keeps the end of one file apart from the start of the next.
        file.start = last.unwrap_or(self).end().saturating_add(1);
        index.starts.push(file.start);
        index.positions.insert(key, files.len());
        files.push_get(Box::new(file))
    }

    fn end(&self) -> u32 {
        u32::try_from(self.text.len()).map_or(u32::MAX, |length| length.saturating_add(self.start))
    }

    fn candidates(&self, request: Request<'_>) -> Vec<PathBuf> {
        let folders = self.imports.folders.iter().cloned();
        match request {
            Request::Module { name, root } => {
                let own = self.path.as_deref().map(|path| root_folder(path, root));
                let file = name.replace('.', "/");
                let endings =
                    |folder: PathBuf| ["hs", "lhs"].map(|it| folder.join(format!("{file}.{it}")));
                folders.chain(own).flat_map(endings).collect()
            }
            Request::Include { path, from } => {
                let beside = self.file_of(from).path.as_deref().and_then(Path::parent);
                beside
                    .map(Path::to_owned)
                    .into_iter()
                    .chain(folders)
                    .map(|it| it.join(path))
                    .collect()
            }
            _ => Vec::new(),
        }
    }

    fn load(&self, request: Request<'_>) -> Result<Option<&Source>, Diagnostic> {
        if let Request::Module { name, .. } | Request::Include { path: name, .. } = request
            && let Some(given) = self.imports.get(&Key::Module(name.to_owned()))
        {
            return Ok(Some(given));
        }
        let Some(path) = self.candidates(request).into_iter().find(|path| path.is_file()) else {
            return Ok(None);
        };
        let key = Key::Path(path.clone());
        if let Some(known) = self.imports.get(&key) {
            return Ok(Some(known));
        }
        let language = Language::of_extension(&path).unwrap_or(Language::Haskell);
        let file = Source::read_as(&path, Some(language)).map_err(|mut error| {
            if !error.message.contains(&*path.to_string_lossy()) {
                error.message = format!("`{}`: {}", path.display(), error.message);
            }
            error
        })?;
        Ok(Some(self.add_file(key, file)))
    }
}

/// Lets the elaborator ask a source for its imports.
pub(crate) struct FilesOf<'s>(pub(crate) &'s Source);

impl Files for FilesOf<'_> {
    fn find(&self, request: Request<'_>) -> Result<Option<File<'_>>, Diagnostic> {
        let Some(file) = self.0.load(request)? else { return Ok(None) };
        if file.end() as usize > MAX_INPUT_BYTES {
            return Err(too_large().note("the files of a program count together"));
        }
        match file.fault() {
            Some(mut fault) if fault.span != Span::NONE => {
                fault.span = Span::new(file.start + fault.span.start, file.start + fault.span.end);
                Err(fault)
            }
            Some(fault) => Err(fault),
            None => Ok(Some(File::new(file.code(), file.start))),
        }
    }

    fn places(&self, request: Request<'_>) -> Vec<String> {
        let mut paths = self.0.candidates(request);
        paths.retain(|path| path.extension().is_none_or(|ending| ending != "lhs"));
        paths.iter().map(|path| path.display().to_string()).collect()
    }

    fn locate(&self, span: Span) -> (&str, usize) {
        (self.0.file_of(span).name(), self.0.position(span).map_or(1, |position| position.line))
    }
}

/// The folder from which `module` is found at `path`: `src` for `A.B` at `src/A/B.hs`. If the path
/// does not end in the name, it is the file's own folder.
pub(crate) fn root_folder(path: &Path, module: Option<&str>) -> PathBuf {
    let mut folder = path.parent().map(Path::to_owned).unwrap_or_default();
    let Some((outer, last)) = module.and_then(|name| name.rsplit_once('.')) else { return folder };
    let outer: PathBuf = outer.split('.').collect();
    // `B.hs` may have been named from inside `src/A`.
    let is_inside =
        || Path::new(".").join(&folder).canonicalize().is_ok_and(|it| it.ends_with(&outer));
    if path.file_stem().is_some_and(|stem| stem == last)
        && (folder.ends_with(&outer) || is_inside())
    {
        for part in outer.iter().rev() {
            if folder.components().next_back() == Some(Component::Normal(part)) {
                folder.pop();
            } else {
                folder.push("..");
            }
        }
    }
    folder
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_root_follows_from_the_name_and_the_path() {
        let root = |path, module| root_folder(Path::new(path), module);
        assert_eq!(root("lib/A/B/C.hs", Some("A.B.C")), Path::new("lib"));
        assert_eq!(root("A/B.lhs", Some("A.B")), Path::new(""));
        assert_eq!(root("lib/A/Other.hs", Some("A.B")), Path::new("lib/A"));
        assert_eq!(root("lib/X/B.hs", Some("A.B")), Path::new("lib/X"));
        assert_eq!(root("lib/A/B.hs", None), Path::new("lib/A"));
    }
}
