-- A value that proves two types to have one representation.
{-# LANGUAGE GADTs #-}
module Data.Type.Coercion
  ( Coercion (..), coerceWith, gcoerceWith, sym, trans, repr, TestCoercion (..)
  ) where

import Data.Coerce
import Data.Type.Equality ((:~:) (..), (:~~:) (..), testEquality)
import GHC.TypeLits (SChar, SNat, SSymbol)

data Coercion (a :: k) (b :: k) where
  Coercion :: Coercible a b => Coercion a b

coerceWith :: Coercion a b -> a -> b
coerceWith Coercion x = coerce x

gcoerceWith :: Coercion a b -> (Coercible a b => r) -> r
gcoerceWith Coercion x = x

sym :: Coercion a b -> Coercion b a
sym Coercion = Coercion

trans :: Coercion a b -> Coercion b c -> Coercion a c
trans Coercion Coercion = Coercion

repr :: (a :~: b) -> Coercion a b
repr Refl = Coercion

deriving instance Eq (Coercion a b)
deriving instance Ord (Coercion a b)
deriving instance Show (Coercion a b)
deriving instance Coercible a b => Read (Coercion a b)
deriving instance Coercible a b => Enum (Coercion a b)
deriving instance Coercible a b => Bounded (Coercion a b)

class TestCoercion f where
  testCoercion :: f a -> f b -> Maybe (Coercion a b)

instance TestCoercion ((:~:) a) where
  testCoercion Refl Refl = Just Coercion

instance TestCoercion ((:~~:) a) where
  testCoercion HRefl HRefl = Just Coercion

instance TestCoercion (Coercion a) where
  testCoercion Coercion Coercion = Just Coercion

instance TestCoercion SNat where
  testCoercion x y = repr <$> testEquality x y

instance TestCoercion SSymbol where
  testCoercion x y = repr <$> testEquality x y

instance TestCoercion SChar where
  testCoercion x y = repr <$> testEquality x y
