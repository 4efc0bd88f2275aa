-- The representation of a type, indexed by that type.
{-# LANGUAGE GADTs, PatternSynonyms, ViewPatterns #-}
module Type.Reflection
  ( Typeable, TypeRep, pattern TypeRep, typeRep, typeOf, withTypeable, typeRepKind, typeRepTyCon,
    splitApps, eqTypeRep, decTypeRep, pattern App, pattern Con, pattern Con', pattern Fun,
    (:~:) (..), (:~~:) (..), SomeTypeRep (..), someTypeRep, someTypeRepTyCon,
    TyCon, tyConPackage, tyConModule, tyConName
  ) where

import Data.Kind (Type)
import Data.Type.Equality
import Data.Void
import GHC.Exts (withDict)
import Internal
import Internal.Reflection
import Internal.Singletons

typeRep :: forall a. Typeable a => TypeRep a
typeRep = reflected

typeOf :: Typeable a => a -> TypeRep a
typeOf _ = reflected

withTypeable :: forall k (a :: k) r. TypeRep a -> (Typeable a => r) -> r
withTypeable = withDict @(Typeable a) @(TypeRep a)

typeRepKind :: forall k (a :: k). TypeRep a -> TypeRep k
typeRepKind = Reflected . kindShape . shapeOf

typeRepTyCon :: TypeRep a -> TyCon
typeRepTyCon = fst . splitApps

splitApps :: TypeRep a -> (TyCon, [SomeTypeRep])
splitApps rep = case spine (shapeOf rep) of (name, _, arguments) -> (name, map someRep arguments)

someTypeRep :: forall proxy a. Typeable a => proxy a -> SomeTypeRep
someTypeRep _ = SomeTypeRep (typeRep @a)

someTypeRepTyCon :: SomeTypeRep -> TyCon
someTypeRepTyCon (SomeTypeRep rep) = typeRepTyCon rep

eqTypeRep :: forall j k (a :: j) (b :: k). TypeRep a -> TypeRep b -> Maybe (a :~~: b)
eqTypeRep a b
  | shapeOf a == shapeOf b = Just (trusted_eqTypeRep (HRefl :: a :~~: a))
  | otherwise = Nothing

decTypeRep :: forall j k (a :: j) (b :: k).
  TypeRep a -> TypeRep b -> Either (a :~~: b -> Void) (a :~~: b)
decTypeRep a b = decided (eqTypeRep a b)

-- Taking a type apart

pattern TypeRep :: () => Typeable a => TypeRep a
pattern TypeRep <- (typeable -> Witness)
  where
    TypeRep = reflected

typeable :: TypeRep a -> Witness (Typeable a)
typeable rep = withTypeable rep Witness

pattern Con :: TyCon -> TypeRep a
pattern Con name <- Reflected (Named name _ _)

pattern Con' :: TyCon -> [SomeTypeRep] -> TypeRep a
pattern Con' name kinds <- Reflected (Named name (map someRep -> kinds) _)

pattern App :: forall k (t :: k). () => forall j (f :: j -> k) (x :: j). t ~ f x
  => TypeRep f -> TypeRep x -> TypeRep t
pattern App f x <- (application -> Just (Application f x))
  where
    App f x = Reflected (Applied (shapeOf f) (shapeOf x))

data Application (t :: k) = forall j (f :: j -> k) (x :: j). t ~ f x
  => Application (TypeRep f) (TypeRep x)

application :: TypeRep t -> Maybe (Application t)
application (Reflected (Applied f x)) =
  Just (trusted_App (Application (Reflected f) (Reflected x) :: Application [()]))
application _ = Nothing

pattern Fun :: forall k (t :: k). () => forall from to. (k ~ Type, t ~~ (from -> to))
  => TypeRep from -> TypeRep to -> TypeRep t
pattern Fun from to <- (function -> Just (Function from to))
  where
    Fun from to = Reflected (functionShape (shapeOf from) (shapeOf to))

data Function (t :: k) = forall from to. (k ~ Type, t ~~ (from -> to))
  => Function (TypeRep from) (TypeRep to)

function :: TypeRep t -> Maybe (Function t)
function rep = do
  (from, to) <- asFunction (shapeOf rep)
  Just (trusted_Fun (Function (Reflected from) (Reflected to) :: Function (() -> ())))
