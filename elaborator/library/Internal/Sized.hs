-- Whole numbers of a fixed width, for Data.Int and Data.Word.
module Internal.Sized where

import Internal

class Sized a where
  -- The least value, and how many values there are.
  extent :: Wrapping a -> (Integer, Integer)

-- A number of the sized type `a`. Arithmetic wraps around.
newtype Wrapping a = Wrapping Integer
  deriving (Eq, Ord)

wrapping :: Sized a => (Integer -> Integer -> Integer) -> Wrapping a -> Wrapping a -> Wrapping a
wrapping f (Wrapping m) (Wrapping n) = fromInteger (f m n)

inBounds :: Sized a => String -> Integer -> Wrapping a
inBounds function n = case fromInteger n of
  wrapped | toInteger wrapped == n -> wrapped
  _ -> error ("Enum." ++ function ++ ": the result is out of bounds")

instance Show (Wrapping a) where
  showsPrec precedence (Wrapping n) = showsPrec precedence n

instance Sized a => Read (Wrapping a) where
  readsPrec = readNumber wholeValue

instance Sized a => Bounded (Wrapping a) where
  minBound = Wrapping (fst (extent @a undefined))
  maxBound = minBound - 1

instance Sized a => Num (Wrapping a) where
  (+) = wrapping (+)
  (-) = wrapping (-)
  (*) = wrapping (*)
  abs (Wrapping n) = fromInteger (abs n)
  signum (Wrapping n) = Wrapping (signum n)
  fromInteger n = case extent @a undefined of
    (least, count) -> Wrapping ((n - least) `mod` count + least)

instance Sized a => Real (Wrapping a) where
  toRational (Wrapping n) = toRational n

instance Sized a => Enum (Wrapping a) where
  succ (Wrapping n) = inBounds "succ" (n + 1)
  pred (Wrapping n) = inBounds "pred" (n - 1)
  toEnum = inBounds "toEnum" . toInteger
  fromEnum = fromIntegral
  enumFrom = boundedEnumFrom
  enumFromThen x y = enumFromThenTo x y (if y >= x then maxBound else minBound)
  enumFromTo (Wrapping x) (Wrapping z) = map Wrapping [x .. z]
  enumFromThenTo (Wrapping x) (Wrapping y) (Wrapping z) = map Wrapping [x, y .. z]

instance Sized a => Integral (Wrapping a) where
  quotRem n d = (wrapping quot n d, wrapping rem n d)
  toInteger (Wrapping n) = n
