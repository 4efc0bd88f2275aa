//! Every extension that GHC 9.10 knows, by name.

use super::Language;

macro_rules! extensions {
    ($($name:ident)*) => {
        /// One of GHC's language extensions, under its usual name.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[allow(clippy::upper_case_acronyms)]
        pub(crate) enum Extension { $($name),* }

        const NAMED: &[(&str, Extension)] = &[$((stringify!($name), Extension::$name)),*];
    };
}

extensions! {
    AllowAmbiguousTypes ApplicativeDo Arrows BangPatterns BinaryLiterals BlockArguments CApiFFI CPP
    ConstrainedClassMethods ConstraintKinds Cusks DataKinds DatatypeContexts DeepSubsumption
    DefaultSignatures DeriveAnyClass DeriveDataTypeable DeriveFoldable DeriveFunctor DeriveGeneric
    DeriveLift DeriveTraversable DerivingStrategies DerivingVia DisambiguateRecordFields
    DoAndIfThenElse DuplicateRecordFields EmptyCase EmptyDataDecls EmptyDataDeriving
    ExistentialQuantification ExplicitForAll ExplicitNamespaces ExtendedDefaultRules
    ExtendedLiterals FieldSelectors FlexibleContexts FlexibleInstances ForeignFunctionInterface
    FunctionalDependencies GADTSyntax GADTs GeneralizedNewtypeDeriving HexFloatLiterals
    ImplicitParams ImplicitPrelude ImportQualifiedPost ImpredicativeTypes IncoherentInstances
    InstanceSigs KindSignatures LambdaCase LexicalNegation LiberalTypeSynonyms LinearTypes
    ListTuplePuns MagicHash MonadComprehensions MonoLocalBinds MonomorphismRestriction
    MultiParamTypeClasses MultiWayIf NPlusKPatterns NamedFieldPuns NamedWildCards NegativeLiterals
    NondecreasingIndentation NumDecimals NumericUnderscores OverlappingInstances OverloadedLabels
    OverloadedLists OverloadedRecordDot OverloadedRecordUpdate OverloadedStrings PackageImports
    ParallelListComp PartialTypeSignatures PatternGuards PatternSynonyms PolyKinds PostfixOperators
    QualifiedDo QuantifiedConstraints QuasiQuotes RankNTypes RebindableSyntax RecordWildCards
    RecursiveDo RequiredTypeArguments RoleAnnotations ScopedTypeVariables StandaloneDeriving
    StandaloneKindSignatures StarIsType StaticPointers Strict StrictData TemplateHaskell
    TemplateHaskellQuotes TraditionalRecordSyntax TransformListComp TupleSections TypeAbstractions
    TypeApplications TypeData TypeFamilies TypeFamilyDependencies TypeInType TypeOperators
    TypeSynonymInstances UnboxedSums UnboxedTuples UndecidableInstances UndecidableSuperClasses
    UnicodeSyntax UnliftedDatatypes UnliftedNewtypes ViewPatterns
}

const _: () = assert!(NAMED.len() <= u128::BITS as usize, "a set of extensions is a `u128`");

/// Other spellings, most of them older.
const ALIASES: &[(&str, Extension)] = &[
    ("CUSKs", Extension::Cusks),
    ("DoRec", Extension::RecursiveDo),
    ("GeneralisedNewtypeDeriving", Extension::GeneralizedNewtypeDeriving),
    ("PatternSignatures", Extension::ScopedTypeVariables),
    ("PolymorphicComponents", Extension::RankNTypes),
    ("Rank2Types", Extension::RankNTypes),
    ("RecordPuns", Extension::NamedFieldPuns),
];

/// Names that are obsolete, or say nothing about types and evidence.
#[rustfmt::skip]
const IGNORED: &[&str] = &[
    "AlternativeLayoutRule", "AlternativeLayoutRuleTransitional", "AutoDeriveTypeable",
    "GHCForeignImportPrim", "InterruptibleFFI", "JavaScriptFFI", "MonadFailDesugaring",
    "MonoPatBinds", "NullaryTypeClasses", "ParallelArrays", "RelaxedLayout", "RelaxedPolyRec",
    "Safe", "Trustworthy", "UnliftedFFITypes", "Unsafe",
];

const LANGUAGES: &[(&str, Language)] = &[
    ("Haskell98", Language::Haskell98),
    ("Haskell2010", Language::Haskell2010),
    ("GHC2021", Language::Ghc2021),
    ("GHC2024", Language::Ghc2024),
];

#[derive(Clone, Copy)]
pub(super) enum Meaning {
    Language(Language),
    Extension(Extension),
    Ignored,
}

/// What a name without `No` means.
pub(super) fn meaning(name: &str) -> Option<Meaning> {
    all().find(|&(known, _)| known == name).map(|(_, meaning)| meaning)
}

/// A known name that differs only in case, or in a last `s`.
pub(super) fn similar(name: &str) -> Option<&'static str> {
    let stem = name.trim_end_matches(['s', 'S']);
    all()
        .map(|(known, _)| known)
        .find(|known| known.trim_end_matches('s').eq_ignore_ascii_case(stem))
}

fn all() -> impl Iterator<Item = (&'static str, Meaning)> {
    let languages = LANGUAGES.iter().map(|&(name, language)| (name, Meaning::Language(language)));
    // `Cusks` is only the Rust spelling of `CUSKs`.
    let named = NAMED.iter().filter(|(_, extension)| *extension != Extension::Cusks);
    let named =
        named.chain(ALIASES).map(|&(name, extension)| (name, Meaning::Extension(extension)));
    languages.chain(named).chain(IGNORED.iter().map(|&name| (name, Meaning::Ignored)))
}
