-- Two functors side by side.
module Data.Functor.Product (Product (..)) where

import Control.Applicative
import Control.Monad
import Control.Monad.Fix

data Product f g a = Pair (f a) (g a)
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

-- A pair of the left half of one result and the right half of another.
halves :: ((b -> f a) -> f c) -> ((b -> g a) -> g c) -> (b -> Product f g a) -> Product f g c
halves left right f =
  Pair (left (\x -> case f x of Pair l _ -> l)) (right (\x -> case f x of Pair _ r -> r))

instance (Semigroup (f a), Semigroup (g a)) => Semigroup (Product f g a) where
  Pair a b <> Pair c d = Pair (a <> c) (b <> d)

instance (Monoid (f a), Monoid (g a)) => Monoid (Product f g a) where
  mempty = Pair mempty mempty

instance (Applicative f, Applicative g) => Applicative (Product f g) where
  pure x = Pair (pure x) (pure x)
  Pair f g <*> Pair x y = Pair (f <*> x) (g <*> y)

instance (Alternative f, Alternative g) => Alternative (Product f g) where
  empty = Pair empty empty
  Pair a b <|> Pair c d = Pair (a <|> c) (b <|> d)

instance (Monad f, Monad g) => Monad (Product f g) where
  Pair x y >>= next = halves (x >>=) (y >>=) next

instance (MonadPlus f, MonadPlus g) => MonadPlus (Product f g)

instance (MonadFix f, MonadFix g) => MonadFix (Product f g) where
  mfix = halves mfix mfix
