-- Types whose ranges can be numbered, as the indices of an array are.
{-# LANGUAGE DerivingVia #-}
module Data.Ix (Ix (..)) where

import Data.Functor.Const
import Data.Functor.Identity
import Data.Int
import Data.Word
import Numeric.Natural

class Ord a => Ix a where
  range :: (a, a) -> [a]
  index :: (a, a) -> a -> Int
  index bounds x = checkedIndex bounds x (length (takeWhile (/= x) (range bounds)))
  inRange :: (a, a) -> a -> Bool
  rangeSize :: (a, a) -> Int
  rangeSize bounds@(_, high) = if inRange bounds high then index bounds high + 1 else 0

checkedIndex :: Ix a => (a, a) -> a -> Int -> Int
checkedIndex bounds x position = if inRange bounds x then position else error "Error in array index"

-- For a derived instance, which has the ranges of a type that it corresponds to.

rangeBy :: Ix b => (a -> b) -> (b -> a) -> (a, a) -> [a]
rangeBy there back (low, high) = map back (range (there low, there high))

inRangeBy :: Ix b => (a -> b) -> (a, a) -> a -> Bool
inRangeBy there (low, high) = inRange (there low, there high) . there

newtype Enumerated a = Enumerated a
  deriving newtype (Eq, Ord, Enum)

instance (Ord a, Enum a) => Ix (Enumerated a) where
  range (low, high) = [low .. high]
  index bounds@(low, _) x = checkedIndex bounds x (fromEnum x - fromEnum low)
  inRange (low, high) x = low <= x && x <= high

instance (Ix a, Ix b) => Ix (a, b) where
  range ((a, b), (y, z)) = (,) <$> range (a, y) <*> range (b, z)
  index ((a, b), (y, z)) (i, j) = index (a, y) i * rangeSize (b, z) + index (b, z) j
  inRange ((a, b), (y, z)) (i, j) = inRange (a, y) i && inRange (b, z) j

instance (Ix a, Ix b, Ix c) => Ix (a, b, c) where
  range ((a, b, c), (x, y, z)) = (,,) <$> range (a, x) <*> range (b, y) <*> range (c, z)
  index (low, high) = index (nested low, nested high) . nested
  inRange = inRangeBy nested

instance (Ix a, Ix b, Ix c, Ix d) => Ix (a, b, c, d) where
  range = rangeBy paired (\((a, b), (c, d)) -> (a, b, c, d))
  index (low, high) = index (paired low, paired high) . paired
  inRange = inRangeBy paired

paired :: (a, b, c, d) -> ((a, b), (c, d))
paired (a, b, c, d) = ((a, b), (c, d))

nested :: (a, b, c) -> (a, (b, c))
nested (a, b, c) = (a, (b, c))

deriving via Enumerated () instance Ix ()
deriving via Enumerated Bool instance Ix Bool
deriving via Enumerated Ordering instance Ix Ordering
deriving via Enumerated Char instance Ix Char
deriving via Enumerated Integer instance Ix Integer
deriving via Enumerated Natural instance Ix Natural
deriving via Enumerated Int instance Ix Int
deriving via Enumerated Word instance Ix Word
deriving via Enumerated Int8 instance Ix Int8
deriving via Enumerated Int16 instance Ix Int16
deriving via Enumerated Int32 instance Ix Int32
deriving via Enumerated Int64 instance Ix Int64
deriving via Enumerated Word8 instance Ix Word8
deriving via Enumerated Word16 instance Ix Word16
deriving via Enumerated Word32 instance Ix Word32
deriving via Enumerated Word64 instance Ix Word64

deriving newtype instance Ix a => Ix (Identity a)
deriving newtype instance Ix a => Ix (Const a b)
