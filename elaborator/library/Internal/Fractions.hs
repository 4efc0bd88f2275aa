-- The classes of fractions, and exact ratios.
module Internal.Fractions where

import Internal

infixl 7 /
class Num a => Fractional a where
  (/) :: a -> a -> a
  x / y = x * recip y
  recip :: a -> a
  recip x = 1 / x
  fromRational :: Rational -> a

class (Real a, Fractional a) => RealFrac a where
  properFraction :: Integral b => a -> (b, a)
  truncate :: Integral b => a -> b
  truncate x = fst (properFraction x)
  round :: Integral b => a -> b
  round x = case properFraction x of
    (whole, part) -> case compare (2 * abs part) 1 of
      LT -> whole
      EQ | even whole -> whole
      _ -> if part < 0 then whole - 1 else whole + 1
  ceiling :: Integral b => a -> b
  ceiling x = case properFraction x of (whole, part) -> if part > 0 then whole + 1 else whole
  floor :: Integral b => a -> b
  floor x = case properFraction x of (whole, part) -> if part < 0 then whole - 1 else whole

infixr 8 ^^
(^^) :: (Fractional a, Integral b) => a -> b -> a
x ^^ n = if n < 0 then recip (x ^ negate n) else x ^ n

realToFrac :: (Real a, Fractional b) => a -> b
realToFrac x = fromRational (toRational x)

-- In lowest terms, with a positive denominator.
data Ratio a = !a :% !a
  deriving (Eq)

type Rational = Ratio Integer

infixl 7 %
(%) :: Integral a => a -> a -> Ratio a
n % d
  | d == 0 = error "Ratio has zero denominator"
  | otherwise = (n `quot` common) :% (d `quot` common)
  where
    common = signum d * gcd n d

numerator :: Ratio a -> a
numerator (n :% _) = n

denominator :: Ratio a -> a
denominator (_ :% d) = d

instance Integral a => Ord (Ratio a) where
  compare (n :% d) (m :% e) = compare (n * e) (m * d)

instance Show a => Show (Ratio a) where
  showsPrec precedence (n :% d) =
    showParen (precedence > 7) (showsPrec 8 n . showString " % " . showsPrec 8 d)

instance Integral a => Num (Ratio a) where
  (n :% d) + (m :% e) = (n * e + m * d) % (d * e)
  (n :% d) * (m :% e) = (n * m) % (d * e)
  negate (n :% d) = negate n :% d
  abs (n :% d) = abs n :% d
  signum (n :% _) = signum n :% 1
  fromInteger n = fromInteger n :% 1

instance Integral a => Real (Ratio a) where
  toRational (n :% d) = toInteger n :% toInteger d

instance Integral a => Fractional (Ratio a) where
  (n :% d) / (m :% e) = (n * e) % (d * m)
  fromRational (n :% d) = fromInteger n % fromInteger d

instance Integral a => RealFrac (Ratio a) where
  properFraction (n :% d) = (fromIntegral (n `quot` d), (n `rem` d) :% d)

instance Integral a => Enum (Ratio a) where
  succ x = x + 1
  pred x = x - 1
  toEnum = fromIntegral
  fromEnum = truncate
  enumFrom = fractionsBy 1
  enumFromThen = fractionsFromThen
  enumFromTo = fractionsByTo 1
  enumFromThenTo x y = fractionsByTo (y - x) x
