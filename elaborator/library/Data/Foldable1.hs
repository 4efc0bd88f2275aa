-- Folds over containers that are never empty.
module Data.Foldable1
  ( Foldable1 (..), foldr1, foldr1', foldl1, foldl1', intercalate1, foldrM1, foldlM1, foldrMapM1,
    foldlMapM1, maximumBy, minimumBy
  ) where

import Data.Foldable (foldlM)
import qualified Data.Foldable as Foldable
import Data.Functor.Compose
import Data.Functor.Identity
import qualified Data.Functor.Product as Functor
import qualified Data.Functor.Sum as Functor
import Data.List.NonEmpty (NonEmpty (..), (<|))
import qualified Data.List.NonEmpty as NonEmpty
import Data.Ord (Down (..))
import Data.Semigroup
import GHC.Generics
import Prelude hiding (foldl1, foldr1, head, last, maximum, minimum)

class Foldable t => Foldable1 t where
  fold1 :: Semigroup m => t m -> m
  fold1 = foldMap1 id
  foldMap1 :: Semigroup m => (a -> m) -> t a -> m
  foldMap1 f = foldrMap1 f ((<>) . f)
  foldMap1' :: Semigroup m => (a -> m) -> t a -> m
  foldMap1' f = foldlMap1' f (\total -> (total <>) . f)
  toNonEmpty :: t a -> NonEmpty a
  toNonEmpty = foldMap1 NonEmpty.singleton
  maximum :: Ord a => t a -> a
  maximum = foldl1' max
  minimum :: Ord a => t a -> a
  minimum = foldl1' min
  head :: t a -> a
  head = NonEmpty.head . toNonEmpty
  last :: t a -> a
  last = NonEmpty.last . toNonEmpty
  foldrMap1 :: (a -> b) -> (a -> b -> b) -> t a -> b
  foldrMap1 end f = combine . toNonEmpty
    where
      combine (x :| xs) = maybe (end x) (f x . combine) (NonEmpty.nonEmpty xs)
  foldlMap1' :: (a -> b) -> (b -> a -> b) -> t a -> b
  foldlMap1' start f items = case toNonEmpty items of x :| xs -> foldl' f (start x) xs
  foldlMap1 :: (a -> b) -> (b -> a -> b) -> t a -> b
  foldlMap1 start f items = case toNonEmpty items of x :| xs -> foldl f (start x) xs
  foldrMap1' :: (a -> b) -> (a -> b -> b) -> t a -> b
  foldrMap1' end f = foldlMap1' end (flip f) . NonEmpty.reverse . toNonEmpty

foldr1 :: Foldable1 t => (a -> a -> a) -> t a -> a
foldr1 = foldrMap1 id

foldr1' :: Foldable1 t => (a -> a -> a) -> t a -> a
foldr1' = foldrMap1' id

foldl1 :: Foldable1 t => (a -> a -> a) -> t a -> a
foldl1 = foldlMap1 id

foldl1' :: Foldable1 t => (a -> a -> a) -> t a -> a
foldl1' = foldlMap1' id

intercalate1 :: (Foldable1 t, Semigroup m) => m -> t m -> m
intercalate1 separator = foldr1 (\x rest -> x <> separator <> rest)

foldrM1 :: (Foldable1 t, Monad m) => (a -> a -> m a) -> t a -> m a
foldrM1 = foldrMapM1 return

foldlM1 :: (Foldable1 t, Monad m) => (a -> a -> m a) -> t a -> m a
foldlM1 = foldlMapM1 return

foldrMapM1 :: (Foldable1 t, Monad m) => (a -> m b) -> (a -> b -> m b) -> t a -> m b
foldrMapM1 end f = foldrMap1 end (\x rest -> rest >>= f x)

foldlMapM1 :: (Foldable1 t, Monad m) => (a -> m b) -> (b -> a -> m b) -> t a -> m b
foldlMapM1 start f items = case toNonEmpty items of x :| xs -> start x >>= \y -> foldlM f y xs

maximumBy :: Foldable1 t => (a -> a -> Ordering) -> t a -> a
maximumBy order = Foldable.maximumBy order . toNonEmpty

minimumBy :: Foldable1 t => (a -> a -> Ordering) -> t a -> a
minimumBy order = Foldable.minimumBy order . toNonEmpty

instance Foldable1 NonEmpty where
  toNonEmpty items = items

instance Foldable1 ((,) a) where
  foldMap1 f = f . snd

instance Foldable1 Identity where
  foldMap1 f = f . runIdentity

instance Foldable1 Down where
  foldMap1 f = f . getDown

instance Foldable1 Dual where
  foldMap1 f = f . getDual

instance Foldable1 Sum where
  foldMap1 f = f . getSum

instance Foldable1 Product where
  foldMap1 f = f . getProduct

instance Foldable1 Min where
  foldMap1 f = f . getMin

instance Foldable1 Max where
  foldMap1 f = f . getMax

instance Foldable1 First where
  foldMap1 f = f . getFirst

instance Foldable1 Last where
  foldMap1 f = f . getLast

instance (Foldable1 f, Foldable1 g) => Foldable1 (Compose f g) where
  foldMap1 f = foldMap1 (foldMap1 f) . getCompose

instance (Foldable1 f, Foldable1 g) => Foldable1 (Functor.Product f g) where
  foldMap1 f (Functor.Pair x y) = foldMap1 f x <> foldMap1 f y

instance (Foldable1 f, Foldable1 g) => Foldable1 (Functor.Sum f g) where
  foldMap1 f (Functor.InL x) = foldMap1 f x
  foldMap1 f (Functor.InR y) = foldMap1 f y

instance Foldable1 V1 where
  foldMap1 _ impossible = case impossible of {}

instance Foldable1 Par1 where
  foldMap1 f = f . unPar1

instance Foldable1 f => Foldable1 (Rec1 f) where
  foldMap1 f = foldMap1 f . unRec1

instance Foldable1 f => Foldable1 (M1 i c f) where
  foldMap1 f = foldMap1 f . unM1

instance (Foldable1 f, Foldable1 g) => Foldable1 (f :.: g) where
  foldMap1 f = foldMap1 (foldMap1 f) . unComp1

instance (Foldable1 f, Foldable1 g) => Foldable1 (f :*: g) where
  foldMap1 f (x :*: y) = foldMap1 f x <> foldMap1 f y

instance (Foldable1 f, Foldable1 g) => Foldable1 (f :+: g) where
  foldMap1 f (L1 x) = foldMap1 f x
  foldMap1 f (R1 y) = foldMap1 f y
