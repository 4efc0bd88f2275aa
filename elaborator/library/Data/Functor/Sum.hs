-- One of two functors.
module Data.Functor.Sum (Sum (..)) where

data Sum f g a = InL (f a) | InR (g a)
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)
