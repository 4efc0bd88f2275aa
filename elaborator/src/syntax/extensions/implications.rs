//! Which extensions each language includes, and which each extension brings with it.

use super::Extension::{self, *};
use super::{Language, set_of};

#[rustfmt::skip]
const EVERY_LANGUAGE: u128 = set_of(&[
    FieldSelectors, ImplicitPrelude, ListTuplePuns, MonomorphismRestriction, StarIsType,
    TraditionalRecordSyntax,
]);

const BEFORE_2021: u128 = set_of(&[Cusks, DatatypeContexts, DeepSubsumption]);

const SINCE_2010: u128 =
    set_of(&[DoAndIfThenElse, EmptyDataDecls, ForeignFunctionInterface, PatternGuards]);

#[rustfmt::skip]
const SINCE_2021: u128 = set_of(&[
    BangPatterns, BinaryLiterals, ConstrainedClassMethods, ConstraintKinds, DeriveDataTypeable,
    DeriveFoldable, DeriveFunctor, DeriveGeneric, DeriveLift, DeriveTraversable, EmptyCase,
    EmptyDataDeriving, ExistentialQuantification, ExplicitForAll, ExplicitNamespaces,
    FlexibleContexts, FlexibleInstances, GADTSyntax, GeneralizedNewtypeDeriving, HexFloatLiterals,
    ImportQualifiedPost, InstanceSigs, KindSignatures, MultiParamTypeClasses, NamedFieldPuns,
    NamedWildCards, NumericUnderscores, PolyKinds, PostfixOperators, RankNTypes,
    ScopedTypeVariables, StandaloneDeriving, StandaloneKindSignatures, TupleSections,
    TypeApplications, TypeOperators, TypeSynonymInstances,
]);

#[rustfmt::skip]
const SINCE_2024: u128 = set_of(&[
    DataKinds, DerivingStrategies, DisambiguateRecordFields, GADTs, LambdaCase, MonoLocalBinds,
    RoleAnnotations,
]);

impl Language {
    pub(super) const fn extensions(self) -> u128 {
        EVERY_LANGUAGE
            | match self {
                Language::Haskell98 => {
                    BEFORE_2021 | set_of(&[NPlusKPatterns, NondecreasingIndentation])
                }
                Language::Haskell2010 => BEFORE_2021 | SINCE_2010,
                Language::Ghc2021 => SINCE_2010 | SINCE_2021,
                Language::Ghc2024 => SINCE_2010 | SINCE_2021 | SINCE_2024,
            }
    }
}

impl Extension {
    /// What turning this on turns on as well.
    pub(super) fn implies(self) -> &'static [Extension] {
        match self {
            DeriveTraversable => &[DeriveFunctor, DeriveFoldable],
            DerivingVia => &[DerivingStrategies],
            DuplicateRecordFields | RecordWildCards => &[DisambiguateRecordFields],
            ExistentialQuantification
            | LiberalTypeSynonyms
            | QuantifiedConstraints
            | RankNTypes
            | ScopedTypeVariables => &[ExplicitForAll],
            FlexibleInstances => &[TypeSynonymInstances],
            FunctionalDependencies => &[MultiParamTypeClasses],
            GADTs => &[MonoLocalBinds, GADTSyntax],
            ImpredicativeTypes => &[RankNTypes],
            MonadComprehensions => &[ParallelListComp],
            MultiParamTypeClasses => &[ConstrainedClassMethods],
            PolyKinds => &[KindSignatures],
            Strict => &[StrictData],
            TemplateHaskell => &[TemplateHaskellQuotes],
            TypeFamilies => &[MonoLocalBinds, ExplicitNamespaces, KindSignatures],
            TypeFamilyDependencies => &[TypeFamilies],
            TypeInType => &[DataKinds, PolyKinds],
            TypeOperators => &[ExplicitNamespaces],
            UnboxedTuples => &[UnboxedSums],
            UnliftedDatatypes => &[DataKinds, StandaloneKindSignatures],
            _ => &[],
        }
    }

    /// What turning this on turns off.
    pub(super) fn excludes(self) -> Option<Extension> {
        match self {
            RebindableSyntax => Some(ImplicitPrelude),
            StandaloneKindSignatures => Some(Cusks),
            _ => None,
        }
    }
}
