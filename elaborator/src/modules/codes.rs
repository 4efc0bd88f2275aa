//! What following imports can find wrong.

crate::diagnostic::codes! {
    MISSING_MODULE = "missing-module", Unread, "No file holds a module that is imported.";
    MODULE_NAME = "module-name", Rejected, "The file in which a module should be holds another.";
    UNIMPORTED_INSTANCE = "unimported-instance", Rejected, "A binding needs a family instance of a module that its own does not import.";
    IMPORT_CYCLE = "import-cycle", Rejected, "Modules import each other.";
}
