//! Embeds `library/` together with an index, so that a run reads only the declarations it needs.
//!
//! | module | job |
//! |---|---|
//! | [`pieces`] | cuts a module into its header and its declarations |
//! | [`names`] | finds what a declaration binds, or what an instance is about |
//! | [`tables`] | writes the result as Rust |

mod names;
mod pieces;
mod tables;
#[path = "../src/modules/library/words.rs"]
mod words;

use std::path::{Path, PathBuf};
use std::{fs, io};

use pieces::Module;

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=library");
    let mut modules = modules_under(Path::new("library"), "")?;
    // Of equal names the first stays plain in Core, and advice names the first module that fits.
    modules.sort_by_key(|module| {
        (module.name != "Prelude", !module.name.starts_with("Internal"), module.name.clone())
    });
    let folder = PathBuf::from(std::env::var_os("OUT_DIR").expect("cargo sets it"));
    fs::write(folder.join("library.rs"), tables::write(&modules))
}

fn modules_under(folder: &Path, prefix: &str) -> io::Result<Vec<Module>> {
    let mut found = Vec::new();
    for entry in folder.read_dir()? {
        let path = entry?.path();
        let name = format!("{prefix}{}", path.file_stem().unwrap_or_default().display());
        if path.is_dir() {
            found.extend(modules_under(&path, &format!("{name}."))?);
        } else if path.extension().is_some_and(|extension| extension == "hs") {
            found.push(Module::new(name, &fs::read_to_string(&path)?));
        }
    }
    Ok(found)
}
