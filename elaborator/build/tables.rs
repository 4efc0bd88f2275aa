//! Writes the statics of `src/modules/library/tables.rs`.

use std::collections::BTreeMap;

use crate::names::{Role, names};
use crate::pieces::Module;
use crate::words::{FILTER_BYTES, place_in_filter, prefix};

pub(crate) fn write(modules: &[Module]) -> String {
    let in_modules = modules.iter().enumerate();
    let pieces: Vec<_> = in_modules
        .flat_map(|(module, it)| it.pieces.iter().map(move |text| (module, text, names(text))))
        .collect();
    let mut index: BTreeMap<&str, Vec<(Role, usize)>> = BTreeMap::new();
    for (piece, (_, _, names)) in pieces.iter().enumerate() {
        for (name, role) in names {
            index.entry(name).or_default().push((*role, piece));
        }
    }
    // A promoted constructor in an instance's head is no type, and would never be reached.
    let is_promoted = |name: &str| {
        let has = |wanted| index[name].iter().any(|&(role, _)| role == wanted);
        has(Role::Value) && !has(Role::Type)
    };

    let mut pool = Pool::default();
    let (mut word_rows, mut entry_rows) = (Vec::new(), Vec::new());
    for (word, entries) in &index {
        let start = entry_rows.len();
        let mut entries = entries.clone();
        entries.sort();
        entry_rows.extend(entries.iter().map(|(role, piece)| {
            format!("Entry {{ role: Role::{role:?}, piece: PieceId({piece}) }}")
        }));
        let (text, end) = (pool.add(word), entry_rows.len());
        word_rows.push(format!("Word {{ text: {text}, entries: {start}..{end} }}"));
    }
    let module_names: Vec<_> = modules.iter().map(|module| pool.add(&module.name)).collect();
    let module_rows = modules.iter().zip(module_names).map(|(module, name)| {
        format!("Module {{ name: {name}, header: {} }}", pool.add(&module.header))
    });
    let module_rows: Vec<_> = module_rows.collect();
    let piece_rows = pieces.iter().map(|(module, text, names)| {
        let needs =
            names.iter().filter(|(name, role)| *role == Role::Instance && !is_promoted(name));
        let needs: Vec<_> = needs.map(|(name, _)| name.as_str()).collect();
        let (needs, text) = (pool.add(&needs.join(" ")), pool.add(text));
        format!("Piece {{ module: ModuleId({module}), text: {text}, needs: {needs} }}")
    });
    let piece_rows: Vec<_> = piece_rows.collect();
    let mut filter = [0; FILTER_BYTES];
    for (byte, bit) in index.keys().map(|word| place_in_filter(prefix(word))) {
        filter[byte] |= bit;
    }
    [
        format!("static POOL: &str = {:?};\n", pool.0),
        table("MODULES", "Module", &module_rows),
        table("PIECES", "Piece", &piece_rows),
        table("WORDS", "Word", &word_rows),
        table("PREFIXES", "u64", &Vec::from_iter(index.keys().map(|it| prefix(it).to_string()))),
        table("FILTER", "u8", &filter.map(|byte| byte.to_string())),
        table("ENTRIES", "Entry", &entry_rows),
    ]
    .concat()
}

fn table(name: &str, row: &str, rows: &[String]) -> String {
    format!("pub(super) static {name}: [{row}; {}] = [\n{}];\n", rows.len(), rows.join(",\n"))
}

/// All the text, in one string.
#[derive(Default)]
struct Pool(String);

impl Pool {
    fn add(&mut self, text: &str) -> String {
        self.0.push_str(text);
        format!("Text({}, {})", self.0.len() - text.len(), self.0.len())
    }
}
