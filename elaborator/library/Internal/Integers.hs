-- The classes of whole numbers, and Int, Integer and Word.
module Internal.Integers where

import Internal

infixl 6 +
infixl 6 -
infixl 7 *
class Num a where
  (+) :: a -> a -> a
  (-) :: a -> a -> a
  x - y = x + negate y
  (*) :: a -> a -> a
  negate :: a -> a
  negate x = 0 - x
  abs :: a -> a
  signum :: a -> a
  fromInteger :: Integer -> a

class (Num a, Ord a) => Real a where
  toRational :: a -> Rational

infixl 7 `quot`
infixl 7 `rem`
infixl 7 `div`
infixl 7 `mod`
class (Real a, Enum a) => Integral a where
  quot :: a -> a -> a
  quot n d = fst (quotRem n d)
  rem :: a -> a -> a
  rem n d = snd (quotRem n d)
  div :: a -> a -> a
  div n d = fst (divMod n d)
  mod :: a -> a -> a
  mod n d = snd (divMod n d)
  quotRem :: a -> a -> (a, a)
  divMod :: a -> a -> (a, a)
  divMod n d = case quotRem n d of
    (q, r) -> if signum r == negate (signum d) then (q - 1, r + d) else (q, r)
  toInteger :: a -> Integer

subtract :: Num a => a -> a -> a
subtract x y = y - x

even :: Integral a => a -> Bool
even n = n `rem` 2 == 0

odd :: Integral a => a -> Bool
odd n = n `rem` 2 /= 0

gcd :: Integral a => a -> a -> a
gcd x y = if y == 0 then abs x else gcd y (x `rem` y)

lcm :: Integral a => a -> a -> a
lcm x y = if x == 0 || y == 0 then 0 else abs (x `quot` gcd x y * y)

infixr 8 ^
(^) :: (Num a, Integral b) => a -> b -> a
x ^ n
  | n < 0 = error "Negative exponent"
  | n == 0 = 1
  | n == 1 = x
  | even n = (x * x) ^ (n `quot` 2)
  | otherwise = (x * x) ^ (n `quot` 2) * x

fromIntegral :: (Integral a, Num b) => a -> b
fromIntegral n = fromInteger (toInteger n)

instance Num Int where
  (+) = primIntAdd
  (-) = primIntSubtract
  (*) = primIntMultiply
  abs n = primIntCompare n 0 (negate n) n n
  signum n = primIntCompare n 0 (-1) 0 1
  fromInteger = primIntegerToInt

instance Real Int where
  toRational n = primIntToInteger n :% 1

instance Integral Int where
  quot = primIntQuot
  rem = primIntRem
  quotRem n d = (primIntQuot n d, primIntRem n d)
  toInteger = primIntToInteger

instance Num Integer where
  (+) = primIntegerAdd
  (-) = primIntegerSubtract
  (*) = primIntegerMultiply
  abs n = primIntegerCompare n 0 (negate n) n n
  signum n = primIntegerCompare n 0 (-1) 0 1
  fromInteger n = n

instance Real Integer where
  toRational n = n :% 1

instance Integral Integer where
  quot = primIntegerQuot
  rem = primIntegerRem
  quotRem n d = (primIntegerQuot n d, primIntegerRem n d)
  toInteger n = n

-- Holds a number from 0 to 2^64 - 1.
newtype Word = PrimWord Integer
  deriving (Eq, Ord)

instance Show Word where
  showsPrec precedence (PrimWord n) = showsPrec precedence n

instance Bounded Word where
  minBound = 0
  maxBound = -1

instance Num Word where
  PrimWord x + PrimWord y = fromInteger (x + y)
  PrimWord x - PrimWord y = fromInteger (x - y)
  PrimWord x * PrimWord y = fromInteger (x * y)
  abs n = n
  signum (PrimWord n) = PrimWord (signum n)
  fromInteger n = PrimWord (n `mod` 18446744073709551616)

instance Real Word where
  toRational (PrimWord n) = n :% 1

instance Enum Word where
  succ n = if n == maxBound then error "Prelude.Enum.Word.succ: bad argument" else n + 1
  pred n = if n == minBound then error "Prelude.Enum.Word.pred: bad argument" else n - 1
  toEnum = fromIntegral
  fromEnum = fromIntegral
  enumFrom = boundedEnumFrom
  enumFromThen x y = enumFromThenTo x y (if y >= x then maxBound else minBound)
  enumFromTo (PrimWord x) (PrimWord z) = map PrimWord (enumFromTo x z)
  enumFromThenTo (PrimWord x) (PrimWord y) (PrimWord z) = map PrimWord (enumFromThenTo x y z)

instance Integral Word where
  quotRem (PrimWord n) (PrimWord d) = (PrimWord (quot n d), PrimWord (rem n d))
  toInteger (PrimWord n) = n
