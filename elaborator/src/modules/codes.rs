//! What following imports can find wrong.

crate::diagnostic::codes! {
    MISSING_MODULE = "missing-module", Unread, "No file holds a module that is imported.";
    MODULE_NAME = "module-name", Rejected, "The file in which a module should be holds another.";
    IMPORT_CYCLE = "import-cycle", Rejected, "Modules import each other.";
}
