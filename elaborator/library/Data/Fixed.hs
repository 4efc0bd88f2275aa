-- Numbers with a fixed count of digits after the point, which their type gives.
{-# LANGUAGE DataKinds #-}
module Data.Fixed
  ( Fixed (..), HasResolution (..), showFixed, div', mod', divMod',
    E0, Uni, E1, Deci, E2, Centi, E3, Milli, E6, Micro, E9, Nano, E12, Pico
  ) where

import Data.List (dropWhileEnd)
import Data.Proxy
import GHC.TypeLits (KnownNat, natVal)
import Numeric (readFloat, readSigned)

div' :: (Real a, Integral b) => a -> a -> b
div' x y = floor (toRational x / toRational y)

mod' :: Real a => a -> a -> a
mod' x y = x - y * fromInteger (div' x y)

divMod' :: (Real a, Integral b) => a -> a -> (b, a)
divMod' x y = (div' x y, mod' x y)

-- A count of steps, of which `resolution` make one.
newtype Fixed (a :: k) = MkFixed Integer
  deriving (Eq, Ord)

class HasResolution (a :: k) where
  resolution :: p a -> Integer

instance KnownNat n => HasResolution n where
  resolution _ = natVal (Proxy :: Proxy n)

deriving newtype instance Enum (Fixed a)

instance HasResolution a => Num (Fixed a) where
  MkFixed m + MkFixed n = MkFixed (m + n)
  MkFixed m - MkFixed n = MkFixed (m - n)
  x@(MkFixed m) * MkFixed n = MkFixed (m * n `div` resolution x)
  abs (MkFixed n) = MkFixed (abs n)
  signum (MkFixed n) = fromInteger (signum n)
  fromInteger n = MkFixed (n * resolution (Proxy :: Proxy a))

instance HasResolution a => Real (Fixed a) where
  toRational x@(MkFixed n) = fromInteger n / fromInteger (resolution x)

instance HasResolution a => Fractional (Fixed a) where
  x@(MkFixed m) / MkFixed n = MkFixed (m * resolution x `div` n)
  fromRational exact = MkFixed (floor (exact * fromInteger (resolution (Proxy :: Proxy a))))

instance HasResolution a => RealFrac (Fixed a) where
  properFraction x = (fromInteger whole, x - fromInteger whole)
    where
      whole = truncate (toRational x)

instance HasResolution a => Show (Fixed a) where
  showsPrec precedence x = showParen (precedence > 6 && x < 0) (showString (showFixed False x))

instance HasResolution a => Read (Fixed a) where
  readsPrec _ = readSigned (\text -> [(fromRational exact, rest) | (exact, rest) <- readFloat text])

-- The flag drops the zeros at the end. The last digit is rounded up, so that `read` gets back `x`.
showFixed :: HasResolution a => Bool -> Fixed a -> String
showFixed isTrimmed x@(MkFixed n) = ['-' | n < 0] ++ show whole ++ ['.' | not (null kept)] ++ kept
  where
    (whole, part) = abs n `divMod` resolution x
    scale = until (>= resolution x) (* 10) 10
    digits = drop 1 (show (scale - negate part * scale `div` resolution x))
    kept = if isTrimmed then dropWhileEnd (== '0') digits else digits

data E0
type Uni = Fixed E0
instance HasResolution E0 where resolution _ = 1

data E1
type Deci = Fixed E1
instance HasResolution E1 where resolution _ = 10

data E2
type Centi = Fixed E2
instance HasResolution E2 where resolution _ = 100

data E3
type Milli = Fixed E3
instance HasResolution E3 where resolution _ = 1000

data E6
type Micro = Fixed E6
instance HasResolution E6 where resolution _ = 1000000

data E9
type Nano = Fixed E9
instance HasResolution E9 where resolution _ = 1000000000

data E12
type Pico = Fixed E12
instance HasResolution E12 where resolution _ = 1000000000000
