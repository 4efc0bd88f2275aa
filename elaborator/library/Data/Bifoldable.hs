-- Folds over containers of two sorts of item.
module Data.Bifoldable
  ( Bifoldable (..), bifoldr', bifoldr1, bifoldrM, bifoldl', bifoldl1, bifoldlM,
    bitraverse_, bifor_, bimapM_, biforM_, bisequenceA_, bisequence_, biasum, bimsum,
    biList, binull, bilength, bielem, binotElem, bifind, bimaximum, biminimum, bimaximumBy,
    biminimumBy, bisum, biproduct, biconcat, biconcatMap, biand, bior, biany, biall
  ) where

import Control.Applicative
import Data.Foldable
import Data.Monoid (Endo (..))
import Data.Semigroup (Arg (..))
import GHC.Generics (K1 (..))

class Bifoldable p where
  bifold :: Monoid m => p m m -> m
  bifold = bifoldMap id id
  bifoldMap :: Monoid m => (a -> m) -> (b -> m) -> p a b -> m
  bifoldMap f g = bifoldr (mappend . f) (mappend . g) mempty
  bifoldr :: (a -> c -> c) -> (b -> c -> c) -> c -> p a b -> c
  bifoldr f g end items = bifoldMap (Endo . f) (Endo . g) items `appEndo` end
  bifoldl :: (c -> a -> c) -> (c -> b -> c) -> c -> p a b -> c
  bifoldl f g start = foldl (\total -> either (f total) (g total)) start . tagged

instance Bifoldable (,) where
  bifoldr f g end ~(a, b) = f a (g b end)

instance Bifoldable ((,,) x) where
  bifoldr f g end ~(_, a, b) = f a (g b end)

instance Bifoldable ((,,,) x y) where
  bifoldr f g end ~(_, _, a, b) = f a (g b end)

instance Bifoldable Either where
  bifoldr f g end item = either f g item end

instance Bifoldable Const where
  bifoldr f _ end (Const a) = f a end

instance Bifoldable (K1 i) where
  bifoldr f _ end (K1 a) = f a end

instance Bifoldable Arg where
  bifoldr f g end (Arg a b) = f a (g b end)

-- The items in order. Every other fold is one over this list.
tagged :: Bifoldable t => t a b -> [Either a b]
tagged = bifoldr ((:) . Left) ((:) . Right) []

biList :: Bifoldable t => t a a -> [a]
biList = bifoldr (:) (:) []

bifoldr' :: Bifoldable t => (a -> c -> c) -> (b -> c -> c) -> c -> t a b -> c
bifoldr' f g end = foldr' (either f g) end . tagged

bifoldl' :: Bifoldable t => (a -> b -> a) -> (a -> c -> a) -> a -> t b c -> a
bifoldl' f g start = foldl' (\total -> either (f total) (g total)) start . tagged

bifoldr1 :: Bifoldable t => (a -> a -> a) -> t a a -> a
bifoldr1 f = foldr1 f . biList

bifoldl1 :: Bifoldable t => (a -> a -> a) -> t a a -> a
bifoldl1 f = foldl1 f . biList

bifoldrM :: (Bifoldable t, Monad m) => (a -> c -> m c) -> (b -> c -> m c) -> c -> t a b -> m c
bifoldrM f g end = foldrM (either f g) end . tagged

bifoldlM :: (Bifoldable t, Monad m) => (a -> b -> m a) -> (a -> c -> m a) -> a -> t b c -> m a
bifoldlM f g start = foldlM (\total -> either (f total) (g total)) start . tagged

bitraverse_ :: (Bifoldable t, Applicative f) => (a -> f c) -> (b -> f d) -> t a b -> f ()
bitraverse_ f g = bifoldr (\a rest -> f a *> rest) (\b rest -> g b *> rest) (pure ())

bimapM_ :: (Bifoldable t, Applicative f) => (a -> f c) -> (b -> f d) -> t a b -> f ()
bimapM_ = bitraverse_

bifor_ :: (Bifoldable t, Applicative f) => t a b -> (a -> f c) -> (b -> f d) -> f ()
bifor_ items f g = bitraverse_ f g items

biforM_ :: (Bifoldable t, Applicative f) => t a b -> (a -> f c) -> (b -> f d) -> f ()
biforM_ = bifor_

bisequenceA_ :: (Bifoldable t, Applicative f) => t (f a) (f b) -> f ()
bisequenceA_ = bitraverse_ id id

bisequence_ :: (Bifoldable t, Applicative f) => t (f a) (f b) -> f ()
bisequence_ = bisequenceA_

biasum :: (Bifoldable t, Alternative f) => t (f a) (f a) -> f a
biasum = asum . biList

bimsum :: (Bifoldable t, Alternative f) => t (f a) (f a) -> f a
bimsum = biasum

binull :: Bifoldable t => t a b -> Bool
binull = null . tagged

bilength :: Bifoldable t => t a b -> Int
bilength = length . tagged

bielem :: (Bifoldable t, Eq a) => a -> t a a -> Bool
bielem x = elem x . biList

binotElem :: (Bifoldable t, Eq a) => a -> t a a -> Bool
binotElem x = notElem x . biList

bifind :: Bifoldable t => (a -> Bool) -> t a a -> Maybe a
bifind test = find test . biList

bimaximum :: (Bifoldable t, Ord a) => t a a -> a
bimaximum = maximum . biList

biminimum :: (Bifoldable t, Ord a) => t a a -> a
biminimum = minimum . biList

bimaximumBy :: Bifoldable t => (a -> a -> Ordering) -> t a a -> a
bimaximumBy order = maximumBy order . biList

biminimumBy :: Bifoldable t => (a -> a -> Ordering) -> t a a -> a
biminimumBy order = minimumBy order . biList

bisum :: (Bifoldable t, Num a) => t a a -> a
bisum = sum . biList

biproduct :: (Bifoldable t, Num a) => t a a -> a
biproduct = product . biList

biconcat :: Bifoldable t => t [a] [a] -> [a]
biconcat = concat . biList

biconcatMap :: Bifoldable t => (a -> [c]) -> (b -> [c]) -> t a b -> [c]
biconcatMap f g = concatMap (either f g) . tagged

biand :: Bifoldable t => t Bool Bool -> Bool
biand = and . biList

bior :: Bifoldable t => t Bool Bool -> Bool
bior = or . biList

biany :: Bifoldable t => (a -> Bool) -> (b -> Bool) -> t a b -> Bool
biany f g = any (either f g) . tagged

biall :: Bifoldable t => (a -> Bool) -> (b -> Bool) -> t a b -> Bool
biall f g = all (either f g) . tagged
