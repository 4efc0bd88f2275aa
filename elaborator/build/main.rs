//! Embeds `library/` together with an index, so that a run reads only the declarations it needs.

mod index;
#[path = "../src/modules/library/words.rs"]
mod words;

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use index::Index;

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=library");
    let mut index = Index::default();
    let mut modules = Vec::new();
    for (name, source) in sources(Path::new("library"), "")? {
        if name.starts_with("base.") {
            index.add_file(&source);
        } else {
            modules.push((name, source));
        }
    }
    modules.sort_by_key(|(name, _)| name != "Prelude");
    let folder = PathBuf::from(std::env::var_os("OUT_DIR").expect("cargo sets it"));
    let mut out = BufWriter::new(File::create(folder.join("library.rs"))?);
    write_tables(&mut out, &modules, &index)?;
    out.flush()
}

/// The Haskell files under `folder` with their dotted names, in the order of those.
fn sources(folder: &Path, prefix: &str) -> io::Result<Vec<(String, String)>> {
    let mut found = Vec::new();
    for entry in folder.read_dir()? {
        let path = entry?.path();
        let name = format!("{prefix}{}", path.file_stem().unwrap_or_default().display());
        if path.is_dir() {
            found.extend(sources(&path, &format!("{name}."))?);
        } else if path.extension().is_some_and(|extension| extension == "hs") {
            found.push((name, fs::read_to_string(&path)?));
        }
    }
    found.sort();
    Ok(found)
}

/// Writes the fields of `src/library`'s `Tables`.
fn write_tables(
    out: &mut impl Write,
    modules: &[(String, String)],
    index: &Index,
) -> io::Result<()> {
    writeln!(out, "Tables {{ modules: &{modules:?}, pieces: &{:?}, by_word: &[", index.pieces)?;
    for (word, pieces) in &index.by_word {
        let pieces: String = pieces.iter().map(|piece| format!("PieceId({piece}),")).collect();
        writeln!(out, "({word:?}, &[{pieces}]),")?;
    }
    writeln!(out, "], instances: &[")?;
    for (text, needs) in &index.instances {
        writeln!(out, "InstancePiece {{ text: {text:?}, needs: &{needs:?} }},")?;
    }
    writeln!(out, "] }}")
}
