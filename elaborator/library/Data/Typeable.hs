-- Casts that compare types while the program runs.
{-# LANGUAGE GADTs #-}
module Data.Typeable
  ( Typeable, TypeRep, typeOf, typeRep, typeOf1, typeOf2, typeOf3, cast, gcast, gcast1, gcast2,
    eqT, heqT, decT, hdecT, (:~:) (..), (:~~:) (..), Proxy (..),
    showsTypeRep, mkFunTy, funResultTy, splitTyConApp, typeRepArgs, typeRepTyCon, rnfTypeRep,
    TyCon, tyConPackage, tyConModule, tyConName, rnfTyCon
  ) where

import Data.Kind (Type)
import Data.Proxy
import Data.Type.Equality
import Data.Void
import Internal.Reflection hiding (TypeRep)
import Internal.Singletons (decided)
import Type.Reflection (eqTypeRep, someTypeRep, splitApps)

type TypeRep = SomeTypeRep

typeRep :: forall proxy a. Typeable a => proxy a -> TypeRep
typeRep = someTypeRep

typeOf :: forall a. Typeable a => a -> TypeRep
typeOf _ = typeRep (Proxy @a)

typeOf1 :: forall t (a :: Type). Typeable t => t a -> TypeRep
typeOf1 _ = typeRep (Proxy @t)

typeOf2 :: forall t (a :: Type) (b :: Type). Typeable t => t a b -> TypeRep
typeOf2 _ = typeRep (Proxy @t)

typeOf3 :: forall t (a :: Type) (b :: Type) (c :: Type). Typeable t => t a b c -> TypeRep
typeOf3 _ = typeRep (Proxy @t)

-- Equality

eqT :: forall a b. (Typeable a, Typeable b) => Maybe (a :~: b)
eqT = testEquality reflected reflected

heqT :: forall a b. (Typeable a, Typeable b) => Maybe (a :~~: b)
heqT = eqTypeRep reflected reflected

decT :: forall a b. (Typeable a, Typeable b) => Either (a :~: b -> Void) (a :~: b)
decT = decided eqT

hdecT :: forall a b. (Typeable a, Typeable b) => Either (a :~~: b -> Void) (a :~~: b)
hdecT = decided heqT

cast :: forall a b. (Typeable a, Typeable b) => a -> Maybe b
cast x = fmap (`castWith` x) eqT

gcast :: forall a b c. (Typeable a, Typeable b) => c a -> Maybe (c b)
gcast x = do
  Refl <- eqT @a @b
  Just x

gcast1 :: forall c t t' a. (Typeable t, Typeable t') => c (t a) -> Maybe (c (t' a))
gcast1 x = do
  Refl <- eqT @t @t'
  Just x

gcast2 :: forall c t t' a b. (Typeable t, Typeable t') => c (t a b) -> Maybe (c (t' a b))
gcast2 x = do
  Refl <- eqT @t @t'
  Just x

-- Representations

showsTypeRep :: TypeRep -> ShowS
showsTypeRep = shows

mkFunTy :: TypeRep -> TypeRep -> TypeRep
mkFunTy from to = someRep (functionShape (someShape from) (someShape to))

funResultTy :: TypeRep -> TypeRep -> Maybe TypeRep
funResultTy function argument = case asFunction (someShape function) of
  Just (from, to) | from == someShape argument -> Just (someRep to)
  _ -> Nothing

splitTyConApp :: TypeRep -> (TyCon, [TypeRep])
splitTyConApp (SomeTypeRep rep) = splitApps rep

typeRepTyCon :: TypeRep -> TyCon
typeRepTyCon = fst . splitTyConApp

typeRepArgs :: TypeRep -> [TypeRep]
typeRepArgs = snd . splitTyConApp

rnfTypeRep :: TypeRep -> ()
rnfTypeRep !_ = ()

rnfTyCon :: TyCon -> ()
rnfTyCon !_ = ()
