-- The semigroups that have no unit of their own, and repetition.
module Data.Semigroup
  ( Semigroup (..), stimesMonoid, stimesIdempotent, stimesIdempotentMonoid, mtimesDefault,
    Min (..), Max (..), First (..), Last (..), WrappedMonoid (..),
    Dual (..), Endo (..), All (..), Any (..), Sum (..), Product (..),
    diff, cycle1, Arg (..), ArgMin, ArgMax
  ) where

import Control.Monad.Fix
import Data.Monoid hiding (First (..), Last (..))
import Internal (Semigroup (..), stimesMonoid)

stimesIdempotent :: Integral b => b -> a -> a
stimesIdempotent count x
  | count > 0 = x
  | otherwise = error "stimesIdempotent: positive multiplier expected"

stimesIdempotentMonoid :: (Integral b, Monoid a) => b -> a -> a
stimesIdempotentMonoid count x
  | count > 0 = x
  | count == 0 = mempty
  | otherwise = error "stimesIdempotentMonoid: negative multiplier"

mtimesDefault :: (Integral b, Monoid a) => b -> a -> a
mtimesDefault count x = if count == 0 then mempty else stimes count x

diff :: Semigroup m => m -> Endo m
diff x = Endo (x <>)

cycle1 :: Semigroup m => m -> m
cycle1 x = fix (x <>)

newtype Min a = Min {getMin :: a}
  deriving (Eq, Ord, Show, Read, Bounded, Functor, Foldable, Traversable)

instance Ord a => Semigroup (Min a) where
  (<>) = min

instance (Ord a, Bounded a) => Monoid (Min a) where
  mempty = maxBound

instance Applicative Min where
  pure = Min
  Min f <*> Min x = Min (f x)

instance Monad Min where
  Min x >>= next = next x

newtype Max a = Max {getMax :: a}
  deriving (Eq, Ord, Show, Read, Bounded, Functor, Foldable, Traversable)

instance Ord a => Semigroup (Max a) where
  (<>) = max

instance (Ord a, Bounded a) => Monoid (Max a) where
  mempty = minBound

instance Applicative Max where
  pure = Max
  Max f <*> Max x = Max (f x)

instance Monad Max where
  Max x >>= next = next x

newtype First a = First {getFirst :: a}
  deriving (Eq, Ord, Show, Read, Bounded, Functor, Foldable, Traversable)

instance Semigroup (First a) where
  x <> _ = x

instance Applicative First where
  pure = First
  First f <*> First x = First (f x)

instance Monad First where
  First x >>= next = next x

newtype Last a = Last {getLast :: a}
  deriving (Eq, Ord, Show, Read, Bounded, Functor, Foldable, Traversable)

instance Semigroup (Last a) where
  _ <> y = y

instance Applicative Last where
  pure = Last
  Last f <*> Last x = Last (f x)

instance Monad Last where
  Last x >>= next = next x

newtype WrappedMonoid m = WrapMonoid {unwrapMonoid :: m}
  deriving (Eq, Ord, Show, Read, Bounded)

instance Monoid m => Semigroup (WrappedMonoid m) where
  WrapMonoid x <> WrapMonoid y = WrapMonoid (mappend x y)

instance Monoid m => Monoid (WrappedMonoid m) where
  mempty = WrapMonoid mempty

-- A value that is compared by its key alone.
data Arg a b = Arg a b
  deriving (Show, Read, Functor, Foldable, Traversable)

type ArgMin a b = Min (Arg a b)

type ArgMax a b = Max (Arg a b)

instance Eq a => Eq (Arg a b) where
  Arg key _ == Arg other _ = key == other

-- Of two with equal keys, the first is both the least and the greatest.
instance Ord a => Ord (Arg a b) where
  compare (Arg key _) (Arg other _) = compare key other
  max x y = if y > x then y else x

deriving newtype instance Num a => Num (Min a)
deriving newtype instance Enum a => Enum (Min a)

deriving newtype instance Num a => Num (Max a)
deriving newtype instance Enum a => Enum (Max a)

deriving newtype instance Enum a => Enum (First a)
deriving newtype instance Enum a => Enum (Last a)
