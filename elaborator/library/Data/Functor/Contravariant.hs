-- Functors that consume their argument.
module Data.Functor.Contravariant
  ( Contravariant (..), phantom, (>$<), (>$$<), ($<), Predicate (..), Comparison (..),
    defaultComparison, Equivalence (..), defaultEquivalence, comparisonEquivalence, Op (..)
  ) where

import qualified Control.Category as Category
import Data.Function (on)
import Data.Functor.Compose
import Data.Functor.Const
import Data.Functor.Product
import Data.Functor.Sum
import Data.Monoid (Alt (..))
import Data.Proxy
import GHC.Generics

infixl 4 >$
class Contravariant f where
  contramap :: (a' -> a) -> f a -> f a'
  (>$) :: b -> f b -> f a
  x >$ consumer = contramap (const x) consumer

infixl 4 >$<
(>$<) :: Contravariant f => (a -> b) -> f b -> f a
f >$< consumer = contramap f consumer

infixl 4 >$$<
(>$$<) :: Contravariant f => f b -> (a -> b) -> f a
consumer >$$< f = contramap f consumer

infixl 4 $<
($<) :: Contravariant f => f b -> b -> f a
consumer $< x = x >$ consumer

phantom :: (Functor f, Contravariant f) => f a -> f b
phantom value = () >$ (() <$ value)

newtype Predicate a = Predicate {getPredicate :: a -> Bool}

instance Contravariant Predicate where
  contramap f (Predicate test) = Predicate (test . f)

instance Semigroup (Predicate a) where
  Predicate one <> Predicate other = Predicate (\x -> one x && other x)

instance Monoid (Predicate a) where
  mempty = Predicate (const True)

newtype Comparison a = Comparison {getComparison :: a -> a -> Ordering}

defaultComparison :: Ord a => Comparison a
defaultComparison = Comparison compare

instance Contravariant Comparison where
  contramap f (Comparison order) = Comparison (order `on` f)

instance Semigroup (Comparison a) where
  Comparison one <> Comparison other = Comparison (one <> other)

instance Monoid (Comparison a) where
  mempty = Comparison mempty

newtype Equivalence a = Equivalence {getEquivalence :: a -> a -> Bool}

defaultEquivalence :: Eq a => Equivalence a
defaultEquivalence = Equivalence (==)

comparisonEquivalence :: Comparison a -> Equivalence a
comparisonEquivalence (Comparison order) = Equivalence (\x y -> order x y == EQ)

instance Contravariant Equivalence where
  contramap f (Equivalence same) = Equivalence (same `on` f)

instance Semigroup (Equivalence a) where
  Equivalence one <> Equivalence other = Equivalence (\x y -> one x y && other x y)

instance Monoid (Equivalence a) where
  mempty = Equivalence (\_ _ -> True)

newtype Op a b = Op {getOp :: b -> a}

instance Contravariant (Op a) where
  contramap f (Op g) = Op (g . f)

instance Category.Category Op where
  id = Op id
  Op f . Op g = Op (g . f)

instance Semigroup a => Semigroup (Op a b) where
  Op f <> Op g = Op (f <> g)

instance Monoid a => Monoid (Op a b) where
  mempty = Op mempty

instance Contravariant (Const a) where
  contramap _ (Const x) = Const x

instance Contravariant Proxy where
  contramap _ _ = Proxy

instance Contravariant f => Contravariant (Alt f) where
  contramap f (Alt x) = Alt (contramap f x)

instance (Functor f, Contravariant g) => Contravariant (Compose f g) where
  contramap f (Compose x) = Compose (contramap f <$> x)

instance (Contravariant f, Contravariant g) => Contravariant (Product f g) where
  contramap f (Pair x y) = Pair (contramap f x) (contramap f y)

instance (Contravariant f, Contravariant g) => Contravariant (Sum f g) where
  contramap f (InL x) = InL (contramap f x)
  contramap f (InR y) = InR (contramap f y)

instance Contravariant V1 where
  contramap _ impossible = case impossible of {}

instance Contravariant U1 where
  contramap _ _ = U1

instance Contravariant (K1 i c) where
  contramap _ (K1 x) = K1 x

instance Contravariant f => Contravariant (Rec1 f) where
  contramap f (Rec1 x) = Rec1 (contramap f x)

instance Contravariant f => Contravariant (M1 i c f) where
  contramap f (M1 x) = M1 (contramap f x)

instance (Functor f, Contravariant g) => Contravariant (f :.: g) where
  contramap f (Comp1 x) = Comp1 (contramap f <$> x)

instance (Contravariant f, Contravariant g) => Contravariant (f :*: g) where
  contramap f (x :*: y) = contramap f x :*: contramap f y

instance (Contravariant f, Contravariant g) => Contravariant (f :+: g) where
  contramap f (L1 x) = L1 (contramap f x)
  contramap f (R1 y) = R1 (contramap f y)
