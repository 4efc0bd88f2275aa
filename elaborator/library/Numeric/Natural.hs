-- Whole numbers that are never negative.
module Numeric.Natural (Natural, minusNaturalMaybe) where

import Internal (Natural, primIntegerToNatural, primNaturalToInteger)

minusNaturalMaybe :: Natural -> Natural -> Maybe Natural
minusNaturalMaybe m n = if m < n then Nothing else Just (m - n)

asIntegers :: (Integer -> Integer -> a) -> Natural -> Natural -> a
asIntegers f m n = f (primNaturalToInteger m) (primNaturalToInteger n)

instance Eq Natural where
  (==) = asIntegers (==)

instance Ord Natural where
  compare = asIntegers compare

instance Show Natural where
  showsPrec precedence n = showsPrec precedence (primNaturalToInteger n)

instance Read Natural where
  readsPrec precedence text =
    [(fromInteger n, rest) | (n, rest) <- readsPrec precedence text, n >= 0]

instance Num Natural where
  m + n = fromInteger (asIntegers (+) m n)
  m - n = fromInteger (asIntegers (-) m n)
  m * n = fromInteger (asIntegers (*) m n)
  abs n = n
  signum n = fromInteger (signum (primNaturalToInteger n))
  fromInteger = primIntegerToNatural

instance Real Natural where
  toRational = toRational . toInteger

instance Enum Natural where
  succ n = n + 1
  pred n = n - 1
  toEnum = fromIntegral
  fromEnum = fromIntegral
  enumFrom = iterate succ
  enumFromThen m n = map fromInteger (takeWhile (>= 0) (asIntegers enumFromThen m n))
  enumFromTo m limit = map fromInteger (asIntegers enumFromTo m limit)
  enumFromThenTo m n limit = map fromInteger (asIntegers enumFromThenTo m n (toInteger limit))

instance Integral Natural where
  quotRem m n = (fromInteger (asIntegers quot m n), fromInteger (asIntegers rem m n))
  divMod = quotRem
  toInteger = primNaturalToInteger
