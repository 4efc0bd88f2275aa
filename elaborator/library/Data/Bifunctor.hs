-- Functors of two arguments.
{-# LANGUAGE QuantifiedConstraints #-}
module Data.Bifunctor (Bifunctor (..)) where

import Data.Functor.Const
import Data.Semigroup (Arg (..))
import GHC.Generics (K1 (..))

class (forall a. Functor (p a)) => Bifunctor p where
  bimap :: (a -> b) -> (c -> d) -> p a c -> p b d
  bimap f g = first f . second g
  first :: (a -> b) -> p a c -> p b c
  first f = bimap f id
  second :: (b -> c) -> p a b -> p a c
  second = bimap id

instance Bifunctor (,) where
  bimap f g ~(a, b) = (f a, g b)

instance Bifunctor ((,,) x) where
  bimap f g ~(x, a, b) = (x, f a, g b)

instance Bifunctor ((,,,) x y) where
  bimap f g ~(x, y, a, b) = (x, y, f a, g b)

instance Bifunctor Either where
  bimap f g = either (Left . f) (Right . g)

instance Bifunctor Const where
  bimap f _ = Const . f . getConst

instance Bifunctor (K1 i) where
  bimap f _ = K1 . f . unK1

instance Bifunctor Arg where
  bimap f g (Arg key value) = Arg (f key) (g value)
