//! How the library differs from GHC's `base`, now and as it was.

use super::ModuleId;
use super::words::words;

/// A module's name at column 0, and then what it lacks on indented lines.
const LACKING: &str = include_str!("lacking.txt");

/// Whether `module` exports `name` in `base` but not here, so that to ask for it is no mistake.
pub(crate) fn module_lacks(module: &str, name: &str) -> bool {
    let section = LACKING.lines().skip_while(|&line| line != module).skip(1);
    let mut listed = section.take_while(|line| line.starts_with(' ')).flat_map(words);
    let is_unboxed = name.ends_with('#') && module.starts_with("GHC.");
    is_unboxed || listed.any(|word| word == name)
}

/// Whether `class` has `method` in `base` but not here.
pub(crate) fn class_lacks(class: &str, method: &str) -> bool {
    let opening = format!(" {class}{{");
    let lists = LACKING.split(&opening).skip(1).filter_map(|after| after.split_once('}'));
    lists.flat_map(|(members, _)| words(members)).any(|word| word == method)
}

/// Whether a module that `base` 4.15 had has come to export this entity since.
///
/// It yields to any other of its name, so that an older program may keep its own `foldl'`.
pub(crate) fn is_newcomer(home: ModuleId, name: &str) -> bool {
    match name {
        "foldl'" | "liftA2" | "asum" => home.is_internal(),
        "unzip" => !home.is_internal(),
        "!?" | "unsnoc" | "List" | "applyWhen" | "clamp" | "mapAccumM" | "forAccumM" | "Solo"
        | "MkSolo" | "getSolo" | "isLowerCase" | "isUpperCase" => true,
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_belong_to_their_modules_and_classes() {
        assert!(module_lacks("Data.Char", "toTitle") && module_lacks("GHC.Exts", "Int#"));
        assert!(!module_lacks("Data.Char", "toUpper") && !module_lacks("Data.Maybe", "toTitle"));
        assert!(class_lacks("Floating", "log1p") && !class_lacks("Read", "log1p"));
    }
}
