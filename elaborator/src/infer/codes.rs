//! What inference reports.

crate::diagnostic::codes! {
    TYPE_MISMATCH = "type-mismatch", Rejected, "Two types that must be equal have different constructors.";
    UNPROVED_EQUALITY = "unproved-equality", Rejected, "An equality does not follow from the givens and the instances.";
    UNTOUCHABLE = "untouchable", Rejected, "A type is only determined under an equality given, where no choice is the best.";
    SKOLEM_ESCAPE = "skolem-escape", Rejected, "A type variable would leave its scope.";
    INFINITE_TYPE = "infinite-type", Rejected, "A type would have to contain itself.";
    POLYTYPE = "polytype", Rejected, "A `forall` or a context stands where only a monotype may.";
    AMBIGUOUS_TYPE = "ambiguous-type", Rejected, "Nothing determines a type that a constraint depends on.";
    CUSTOM_TYPE_ERROR = "custom-type-error", Rejected, "The program's own `TypeError` or `Unsatisfiable` applies. The message is the program's.";
    MISSING_INSTANCE = "missing-instance", Rejected, "No instance or given provides a class constraint.";
    OVERLAPPING_INSTANCES = "overlapping-instances", Rejected, "More than one class instance fits a constraint.";
    DUPLICATE_INSTANCE = "duplicate-instance", Rejected, "Two class instances have the same head, or two data instances overlap.";
    INSTANCE_ARGUMENT = "instance-argument", Rejected, "An instance's argument has a family, or an associated type's does not follow its class.";
    INSTANCE_CONTEXT = "instance-context", Rejected, "An instance's context is no smaller than its head, and `UndecidableInstances` is off.";
    FUNCTIONAL_DEPENDENCY = "functional-dependency", Rejected, "An instance breaks a functional dependency of its class, alone or with another.";
    INJECTIVITY = "injectivity", Rejected, "A family's equation breaks its injectivity annotation, alone or with another.";
    SUPERCLASS_CYCLE = "superclass-cycle", Rejected, "A class is or may be its own superclass, and `UndecidableSuperClasses` is off.";
    CANNOT_DERIVE = "cannot-derive", Rejected, "A `deriving` clause or declaration does not fit its data type.";
    KIND_MISMATCH = "kind-mismatch", Rejected, "A type has the wrong kind.";
    TYPE_ARITY = "type-arity", Rejected, "A family or synonym has the wrong number of arguments.";
    CONSTRUCTOR_RESULT = "constructor-result", Rejected, "A data constructor does not return its own type.";
    NEWTYPE_CONSTRUCTOR = "newtype-constructor", Rejected, "A newtype's constructor has existentials or a context.";
    HIDDEN_FIELD_TYPE = "hidden-field-type", Rejected, "A field is selected or updated, but its type is existential.";
    LAZY_GADT_MATCH = "lazy-gadt-match", Rejected, "A lazy pattern matches a constructor with existential types.";
    TYPE_APPLICATION = "type-application", Rejected, "A type argument is given to something that takes none.";
    NOT_COERCIBLE = "not-coercible", Rejected, "Two types are not known to have one representation.";
    ROLE_ANNOTATION = "role-annotation", Rejected, "A role annotation does not fit its declaration.";
    GAVE_UP = "gave-up", Limit, "The solver ran out of budget, or its method does not apply.";
    TYPES_TOO_LARGE = "types-too-large", Limit, "Inference, or the expansion of synonyms, builds types that are too large.";
    INACCESSIBLE = "inaccessible", Warning, "The givens contradict one another, so the code under them never runs.";
    MISSING_METHOD = "missing-method", Warning, "An instance lacks a method that has no default.";
}
