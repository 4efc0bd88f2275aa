//! What GHC's `base` has, to tell a name that our library lacks from a mistake.

use super::ModuleId;
use super::words::words;

/// A module's name at column 0, and then its exports on indented lines.
const EXPORTS: &str = include_str!("base_exports.txt");

/// Whether `module` exports `name` in `base`.
pub(crate) fn base_exports(module: &str, name: &str) -> bool {
    let section = EXPORTS.lines().skip_while(|&line| line != module).skip(1);
    section.take_while(|line| line.starts_with(' ')).flat_map(words).any(|word| word == name)
}

/// Whether `class` has `method` in `base`.
pub(crate) fn base_class_has(class: &str, method: &str) -> bool {
    let opening = format!(" {class}{{");
    let lists = EXPORTS.split(&opening).skip(1).filter_map(|after| after.split_once('}'));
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
        | "MkSolo" | "getSolo" => true,
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_belong_to_their_modules_and_classes() {
        assert!(base_exports("Prelude", "readFile") && base_exports("Prelude", "Just"));
        assert!(!base_exports("Data.Maybe", "readFile"));
        assert!(base_class_has("Show", "showList") && !base_class_has("Read", "showList"));
    }
}
