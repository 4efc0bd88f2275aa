-- Enumerations, ranges and bounds.
module Internal.Enumeration where

import Internal

class Bounded a where
  minBound :: a
  maxBound :: a

class Enum a where
  succ :: a -> a
  succ x = toEnum (fromEnum x + 1)
  pred :: a -> a
  pred x = toEnum (fromEnum x - 1)
  toEnum :: Int -> a
  fromEnum :: a -> Int
  enumFrom :: a -> [a]
  enumFrom x = map toEnum (enumFrom (fromEnum x))
  enumFromThen :: a -> a -> [a]
  enumFromThen x y = map toEnum (enumFromThen (fromEnum x) (fromEnum y))
  enumFromTo :: a -> a -> [a]
  enumFromTo x z = map toEnum (enumFromTo (fromEnum x) (fromEnum z))
  enumFromThenTo :: a -> a -> a -> [a]
  enumFromThenTo x y z = map toEnum (enumFromThenTo (fromEnum x) (fromEnum y) (fromEnum z))

boundedEnumFrom :: (Enum a, Bounded a) => a -> [a]
boundedEnumFrom x = enumFromTo x maxBound

boundedEnumFromThen :: (Enum a, Bounded a) => a -> a -> [a]
boundedEnumFromThen x y =
  enumFromThenTo x y (if fromEnum y >= fromEnum x then maxBound else minBound)

instance Bounded Int where
  minBound = primIntegerToInt 9223372036854775808
  maxBound = 9223372036854775807

instance Enum Int where
  succ n = if n == maxBound then error "Prelude.Enum.Int.succ: bad argument" else n + 1
  pred n = if n == minBound then error "Prelude.Enum.Int.pred: bad argument" else n - 1
  toEnum n = n
  fromEnum n = n
  enumFrom = boundedEnumFrom
  enumFromThen = boundedEnumFromThen
  enumFromTo x z = primIntCompare x z (x : enumFromTo (x + 1) z) [x] []
  -- The step may not fit in an Int.
  enumFromThenTo x y z =
    map fromEnum (enumFromThenTo (primIntToInteger x) (primIntToInteger y) (primIntToInteger z))

instance Enum Integer where
  succ n = n + 1
  pred n = n - 1
  toEnum = primIntToInteger
  fromEnum = primIntegerToInt
  enumFrom = iterate' (+ 1)
  enumFromThen x y = iterate' (+ (y - x)) x
  enumFromTo x z = takeWhile (<= z) (enumFrom x)
  enumFromThenTo x y z = takeWhile (if y >= x then (<= z) else (>= z)) (enumFromThen x y)

instance Bounded Char where
  minBound = '\0'
  maxBound = '\1114111'

instance Enum Char where
  toEnum = chr
  fromEnum = ord
  enumFrom = boundedEnumFrom
  enumFromThen = boundedEnumFromThen

-- A range of fractions multiplies its step, so that rounding errors do not add up.
fractionsFromThen :: Fractional a => a -> a -> [a]
fractionsFromThen x y = fractionsBy (y - x) x

fractionsBy :: Fractional a => a -> a -> [a]
fractionsBy step x = map (\count -> x + count * step) (iterate' (+ 1) 0)

-- It ends half a step beyond its limit.
fractionsByTo :: (Ord a, Fractional a) => a -> a -> a -> [a]
fractionsByTo step x z = takeWhile within (fractionsBy step x)
  where
    within = if step >= 0 then (<= z + step / 2) else (>= z + step / 2)
