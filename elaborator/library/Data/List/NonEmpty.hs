-- Lists that have a first item.
module Data.List.NonEmpty
  ( NonEmpty (..), nonEmpty, fromList, toList, singleton, (<|), cons, uncons, head, tail, last,
    init, length, (!!), map, reverse, intersperse, transpose, permutations, permutations1,
    scanl, scanr, scanl1, scanr1, inits, inits1, tails, tails1, append, appendList, prependList,
    iterate, repeat, cycle, unfoldr, unfold, some1, sort, sortBy, sortOn, sortWith, insert,
    take, drop, splitAt, takeWhile, dropWhile, span, break, filter, partition, isPrefixOf,
    group, groupBy, groupWith, groupAllWith, group1, groupBy1, groupWith1, groupAllWith1,
    nub, nubBy, zip, zipWith, unzip, xor
  ) where

import Control.Applicative (Alternative (many))
import Control.Monad.Fix
import qualified Data.Foldable as Foldable
import Data.Function (on)
import Data.Functor (unzip)
import qualified Data.List as List
import Internal (NonEmpty (..))
import Prelude hiding
  ( (!!), break, cycle, drop, dropWhile, filter, head, init, iterate, last, length, map, repeat,
    reverse, scanl, scanl1, scanr, scanr1, span, splitAt, tail, take, takeWhile, unzip, zip, zipWith
  )

instance Semigroup (NonEmpty a) where
  xs <> ys = appendList xs (toList ys)

instance Applicative NonEmpty where
  pure = singleton
  functions <*> arguments = functions >>= (<$> arguments)

instance Monad NonEmpty where
  items >>= next = appendList (next (head items)) (concatMap (toList . next) (tail items))

instance MonadFix NonEmpty where
  mfix f = fromList (mfix (toList . f))

-- To and from lists

nonEmpty :: [a] -> Maybe (NonEmpty a)
nonEmpty items = uncurry (:|) <$> List.uncons items

fromList :: [a] -> NonEmpty a
fromList = maybe (error "NonEmpty.fromList: empty list") id . nonEmpty

toList :: NonEmpty a -> [a]
toList items = head items : tail items

-- Uses a function on lists whose result is not empty.
asList :: Foldable f => ([a] -> [b]) -> f a -> NonEmpty b
asList f = fromList . f . Foldable.toList

-- The ends

singleton :: a -> NonEmpty a
singleton x = x :| []

infixr 5 <|
(<|) :: a -> NonEmpty a -> NonEmpty a
x <| items = x :| toList items

cons :: a -> NonEmpty a -> NonEmpty a
cons = (<|)

uncons :: NonEmpty a -> (a, Maybe (NonEmpty a))
uncons items = (head items, nonEmpty (tail items))

head :: NonEmpty a -> a
head (x :| _) = x

tail :: NonEmpty a -> [a]
tail (_ :| xs) = xs

last :: NonEmpty a -> a
last = List.last . toList

init :: NonEmpty a -> [a]
init = List.init . toList

length :: NonEmpty a -> Int
length = List.length . toList

infixl 9 !!
(!!) :: NonEmpty a -> Int -> a
items !! position = toList items List.!! position

append :: NonEmpty a -> NonEmpty a -> NonEmpty a
append = (<>)

appendList :: NonEmpty a -> [a] -> NonEmpty a
appendList items more = head items :| (tail items ++ more)

prependList :: [a] -> NonEmpty a -> NonEmpty a
prependList before items = foldr (<|) items before

-- Whole lists

map :: (a -> b) -> NonEmpty a -> NonEmpty b
map f items = f (head items) :| List.map f (tail items)

reverse :: NonEmpty a -> NonEmpty a
reverse = asList List.reverse

intersperse :: a -> NonEmpty a -> NonEmpty a
intersperse separator = asList (List.intersperse separator)

transpose :: NonEmpty (NonEmpty a) -> NonEmpty (NonEmpty a)
transpose = map fromList . asList List.transpose . map toList

permutations :: [a] -> NonEmpty [a]
permutations = asList List.permutations

permutations1 :: NonEmpty a -> NonEmpty (NonEmpty a)
permutations1 = map fromList . asList List.permutations

scanl :: Foldable f => (b -> a -> b) -> b -> f a -> NonEmpty b
scanl f start = asList (List.scanl f start)

scanr :: Foldable f => (a -> b -> b) -> b -> f a -> NonEmpty b
scanr f end = asList (List.scanr f end)

scanl1 :: (a -> a -> a) -> NonEmpty a -> NonEmpty a
scanl1 f = asList (List.scanl1 f)

scanr1 :: (a -> a -> a) -> NonEmpty a -> NonEmpty a
scanr1 f = asList (List.scanr1 f)

inits :: Foldable f => f a -> NonEmpty [a]
inits = asList List.inits

inits1 :: NonEmpty a -> NonEmpty (NonEmpty a)
inits1 (x :| xs) = map (x :|) (inits xs)

tails :: Foldable f => f a -> NonEmpty [a]
tails = asList List.tails

tails1 :: NonEmpty a -> NonEmpty (NonEmpty a)
tails1 = unfoldr (\items -> (items, nonEmpty (tail items)))

nub :: Eq a => NonEmpty a -> NonEmpty a
nub = nubBy (==)

nubBy :: (a -> a -> Bool) -> NonEmpty a -> NonEmpty a
nubBy same = asList (List.nubBy same)

zip :: NonEmpty a -> NonEmpty b -> NonEmpty (a, b)
zip = zipWith (,)

zipWith :: (a -> b -> c) -> NonEmpty a -> NonEmpty b -> NonEmpty c
zipWith f xs ys = f (head xs) (head ys) :| List.zipWith f (tail xs) (tail ys)

xor :: NonEmpty Bool -> Bool
xor = foldl1 (/=)

-- Building

iterate :: (a -> a) -> a -> NonEmpty a
iterate f = fromList . List.iterate f

repeat :: a -> NonEmpty a
repeat = fromList . List.repeat

cycle :: NonEmpty a -> NonEmpty a
cycle = asList List.cycle

unfoldr :: (a -> (b, Maybe a)) -> a -> NonEmpty b
unfoldr step seed = case step seed of (x, next) -> x :| List.unfoldr (fmap step) next

unfold :: (a -> (b, Maybe a)) -> a -> NonEmpty b
unfold = unfoldr

some1 :: Alternative f => f a -> f (NonEmpty a)
some1 item = (:|) <$> item <*> many item

-- Order

sort :: Ord a => NonEmpty a -> NonEmpty a
sort = asList List.sort

sortBy :: (a -> a -> Ordering) -> NonEmpty a -> NonEmpty a
sortBy order = asList (List.sortBy order)

sortOn :: Ord b => (a -> b) -> NonEmpty a -> NonEmpty a
sortOn key = asList (List.sortOn key)

sortWith :: Ord o => (a -> o) -> NonEmpty a -> NonEmpty a
sortWith = sortOn

insert :: (Foldable f, Ord a) => a -> f a -> NonEmpty a
insert x = asList (List.insert x)

-- Parts

take :: Int -> NonEmpty a -> [a]
take count = List.take count . toList

drop :: Int -> NonEmpty a -> [a]
drop count = List.drop count . toList

splitAt :: Int -> NonEmpty a -> ([a], [a])
splitAt count = List.splitAt count . toList

takeWhile :: (a -> Bool) -> NonEmpty a -> [a]
takeWhile test = List.takeWhile test . toList

dropWhile :: (a -> Bool) -> NonEmpty a -> [a]
dropWhile test = List.dropWhile test . toList

span :: (a -> Bool) -> NonEmpty a -> ([a], [a])
span test = List.span test . toList

break :: (a -> Bool) -> NonEmpty a -> ([a], [a])
break test = List.break test . toList

filter :: (a -> Bool) -> NonEmpty a -> [a]
filter test = List.filter test . toList

partition :: (a -> Bool) -> NonEmpty a -> ([a], [a])
partition test = List.partition test . toList

isPrefixOf :: Eq a => [a] -> NonEmpty a -> Bool
isPrefixOf prefix = List.isPrefixOf prefix . toList

-- Runs of like items

group :: (Foldable f, Eq a) => f a -> [NonEmpty a]
group = groupBy (==)

groupBy :: Foldable f => (a -> a -> Bool) -> f a -> [NonEmpty a]
groupBy same = List.map fromList . List.groupBy same . Foldable.toList

groupWith :: (Foldable f, Eq b) => (a -> b) -> f a -> [NonEmpty a]
groupWith key = groupBy ((==) `on` key)

groupAllWith :: Ord b => (a -> b) -> [a] -> [NonEmpty a]
groupAllWith key = groupWith key . List.sortOn key

group1 :: Eq a => NonEmpty a -> NonEmpty (NonEmpty a)
group1 = asList group

groupBy1 :: (a -> a -> Bool) -> NonEmpty a -> NonEmpty (NonEmpty a)
groupBy1 same = asList (groupBy same)

groupWith1 :: Eq b => (a -> b) -> NonEmpty a -> NonEmpty (NonEmpty a)
groupWith1 key = asList (groupWith key)

groupAllWith1 :: Ord b => (a -> b) -> NonEmpty a -> NonEmpty (NonEmpty a)
groupAllWith1 key = asList (groupAllWith key)
