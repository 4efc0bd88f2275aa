//! What name resolution can find wrong.

crate::diagnostic::codes! {
    NOT_IN_SCOPE = "not-in-scope", Rejected, "A name is used that nothing declares or imports.";
    AMBIGUOUS_NAME = "ambiguous-name", Rejected, "A name could mean a declaration of the module or an import.";
    DUPLICATE = "duplicate", Rejected, "A name is bound twice, or has two signatures or fixities.";
    NOT_EXPORTED = "not-exported", Rejected, "An import or export list names something that is not there.";
    MISSING_BINDING = "missing-binding", Rejected, "A signature, a fixity or the module `Main` lacks its binding.";
    NOT_A_MEMBER = "not-a-member", Rejected, "A method or associated type does not belong to the class.";
    INSTANCE_HEAD = "instance-head", Rejected, "An instance's head is not a class or family of the right sort.";
    FIXITY_CONFLICT = "fixity-conflict", Rejected, "The fixities of two operators do not say how they group.";
    PATTERN_ARITY = "pattern-arity", Rejected, "A constructor pattern has the wrong number of arguments.";
    PATTERN_SYNONYM = "pattern-synonym", Rejected, "A pattern synonym builds a value though it can only match, is recursive, or does not fit its signature.";
    RECORD_FIELD = "record-field", Rejected, "A record's fields do not fit its constructor.";
    NEWTYPE_SHAPE = "newtype-shape", Rejected, "A newtype is not one constructor with one plain field.";
    SYNONYM_CYCLE = "synonym-cycle", Rejected, "Type synonyms are defined in terms of each other.";
    USED_TOO_EARLY = "used-too-early", Rejected, "A type is used in a kind within its own recursive group, or a constructor is promoted there or from a data instance.";
    NOT_DERIVABLE = "not-derivable", Rejected, "A class cannot be derived for a type of this shape.";
    HOLE = "hole", Rejected, "A `_` stands where an expression or a type is needed.";
    MISPLACED = "misplaced", Rejected, "A binding or a constraint has a form that is not allowed at its place.";
}
