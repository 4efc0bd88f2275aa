-- Equality and order.
module Internal.Comparison where

import Internal

infix 4 ==
infix 4 /=
class Eq a where
  (==) :: a -> a -> Bool
  x == y = not (x /= y)
  (/=) :: a -> a -> Bool
  x /= y = not (x == y)

data Ordering = LT | EQ | GT
  deriving (Eq, Ord, Show, Enum, Bounded)

infix 4 <
infix 4 <=
infix 4 >
infix 4 >=
class Eq a => Ord a where
  compare :: a -> a -> Ordering
  compare x y
    | x == y = EQ
    | x <= y = LT
    | otherwise = GT
  (<) :: a -> a -> Bool
  x < y = case compare x y of { LT -> True; _ -> False }
  (<=) :: a -> a -> Bool
  x <= y = case compare x y of { GT -> False; _ -> True }
  (>) :: a -> a -> Bool
  x > y = case compare x y of { GT -> True; _ -> False }
  (>=) :: a -> a -> Bool
  x >= y = case compare x y of { LT -> False; _ -> True }
  max :: a -> a -> a
  max x y = if x <= y then y else x
  min :: a -> a -> a
  min x y = if x <= y then x else y

comparing :: Ord a => (b -> a) -> b -> b -> Ordering
comparing key x y = compare (key x) (key y)

infixr 6 `thenCompare`
thenCompare :: Ordering -> Ordering -> Ordering
thenCompare EQ next = next
thenCompare decided _ = decided

instance Eq Int where
  x == y = primIntCompare x y False True False

instance Ord Int where
  compare x y = primIntCompare x y LT EQ GT

instance Eq Integer where
  x == y = primIntegerCompare x y False True False

instance Ord Integer where
  compare x y = primIntegerCompare x y LT EQ GT

instance Eq Char where
  x == y = primIntCompare (primCharToInt x) (primCharToInt y) False True False

instance Ord Char where
  compare x y = primIntCompare (primCharToInt x) (primCharToInt y) LT EQ GT

instance Eq a => Eq [a] where
  [] == [] = True
  (x : xs) == (y : ys) = x == y && xs == ys
  _ == _ = False

instance Ord a => Ord [a] where
  compare [] [] = EQ
  compare [] _ = LT
  compare _ [] = GT
  compare (x : xs) (y : ys) = compare x y `thenCompare` compare xs ys

newtype Down a = Down {getDown :: a}
  deriving (Eq, Functor, Foldable, Traversable)

instance Show a => Show (Down a) where
  showsPrec precedence (Down x) = showApplied "Down" precedence x

instance Ord a => Ord (Down a) where
  compare (Down x) (Down y) = compare y x

instance Num a => Num (Down a) where
  Down x + Down y = Down (x + y)
  Down x - Down y = Down (x - y)
  Down x * Down y = Down (x * y)
  abs (Down x) = Down (abs x)
  signum (Down x) = Down (signum x)
  fromInteger n = Down (fromInteger n)
