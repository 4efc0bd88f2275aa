-- The classes of floating-point numbers, and Double and Float.
module Internal.Floating where

import Internal

infixr 8 **
class Fractional a => Floating a where
  pi :: a
  exp :: a -> a
  log :: a -> a
  sqrt :: a -> a
  sqrt x = x ** recip 2
  (**) :: a -> a -> a
  x ** y = exp (log x * y)
  logBase :: a -> a -> a
  logBase base x = log x / log base
  sin :: a -> a
  cos :: a -> a
  tan :: a -> a
  tan x = sin x / cos x
  asin :: a -> a
  acos :: a -> a
  atan :: a -> a
  sinh :: a -> a
  sinh x = (exp x - exp (negate x)) / 2
  cosh :: a -> a
  cosh x = (exp x + exp (negate x)) / 2
  tanh :: a -> a
  tanh x = 1 - 2 / (exp (2 * x) + 1)
  asinh :: a -> a
  asinh x = signum x * log (abs x + sqrt (x * x + 1))
  acosh :: a -> a
  acosh x = log (x + sqrt (x * x - 1))
  atanh :: a -> a
  atanh x = log ((1 + x) / (1 - x)) / 2

class (RealFrac a, Floating a) => RealFloat a where
  floatRadix :: a -> Integer
  floatRadix _ = 2
  floatDigits :: a -> Int
  floatRange :: a -> (Int, Int)
  decodeFloat :: a -> (Integer, Int)
  encodeFloat :: Integer -> Int -> a
  encodeFloat digits power = fromRational (fromInteger digits * 2 ^^ power)
  exponent :: a -> Int
  exponent x = if x == 0 then 0 else snd (decodeFloat x) + floatDigits x
  significand :: a -> a
  significand x = scaleFloat (negate (exponent x)) x
  scaleFloat :: Int -> a -> a
  scaleFloat shift x = case decodeFloat x of (digits, power) -> encodeFloat digits (power + shift)
  isNaN :: a -> Bool
  isNaN x = x /= x
  isInfinite :: a -> Bool
  isInfinite x = abs x == 1 / 0
  isDenormalized :: a -> Bool
  isDenormalized x = exponent x < fst (floatRange x)
  isNegativeZero :: a -> Bool
  isNegativeZero x = x == 0 && 1 / x < 0
  isIEEE :: a -> Bool
  isIEEE _ = True
  atan2 :: a -> a -> a
  atan2 y x
    | y < 0 || isNegativeZero y = negate (atan2 (negate y) x)
    | x < 0 = pi + atan (y / x)
    | x == 0 && y > 0 = pi / 2
    | x == 0 && y == 0 = if isNegativeZero x then pi else 0
    | otherwise = atan (y / x)

-- Holds the 64 bits of the number.
newtype Double = PrimDouble Int

onBits :: (Int -> Int) -> Double -> Double
onBits operation (PrimDouble x) = PrimDouble (operation x)

onBits2 :: (Int -> Int -> Int) -> Double -> Double -> Double
onBits2 operation (PrimDouble x) (PrimDouble y) = PrimDouble (operation x y)

-- The outcomes are for less, equal, greater and unordered.
compareDoubles :: a -> a -> a -> a -> Double -> Double -> a
compareDoubles less equal greater unordered (PrimDouble x) (PrimDouble y) =
  primDoubleCompare x y less equal greater unordered

instance Eq Double where
  (==) = compareDoubles False True False False

instance Ord Double where
  compare = compareDoubles LT EQ GT GT
  (>) = compareDoubles False False True False
  (>=) = compareDoubles False True True False

instance Show Double where
  showsPrec precedence (PrimDouble x) = showNumber precedence (primDoubleToText x)

instance Num Double where
  (+) = onBits2 primDoubleAdd
  (-) = onBits2 primDoubleSubtract
  (*) = onBits2 primDoubleMultiply
  negate x = x * fromInteger (-1)
  abs x = compareDoubles (negate x) 0 x x x 0
  signum x = compareDoubles (-1) x 1 x x 0
  fromInteger n = PrimDouble (primDoubleFromRatio n 1)

instance Fractional Double where
  (/) = onBits2 primDoubleDivide
  fromRational (n :% d) = PrimDouble (primDoubleFromRatio n d)

instance Real Double where
  toRational x = case decodeDouble x of
    (digits, power) -> if power < 0 then digits % 2 ^ negate power else (digits * 2 ^ power) :% 1

instance RealFrac Double where
  properFraction = splitFraction

splitFraction :: (Real a, Integral b) => a -> (b, a)
splitFraction x = (fromInteger whole, x - fromInteger whole)
  where
    whole = case toRational x of n :% d -> n `quot` d

-- 53 binary digits, and the power of two to multiply them by.
decodeDouble :: Double -> (Integer, Int)
decodeDouble (PrimDouble bits)
  | bits < 0 = case decodeDouble (PrimDouble (bits - minBound)) of (n, power) -> (negate n, power)
  | bits == 0 = (0, 0)
  | biased == 0 = until ((>= toInteger leading) . fst) shift (toInteger fraction, -1074)
  | otherwise = (toInteger (leading + fraction), biased - 1075)
  where
    leading = 4503599627370496 :: Int
    (biased, fraction) = bits `quotRem` leading
    shift (n, power) = (2 * n, power - 1)

instance Floating Double where
  pi = 3.141592653589793
  exp = onBits primDoubleExp
  log = onBits primDoubleLog
  sqrt = onBits primDoubleSqrt
  (**) = onBits2 primDoublePower
  sin = onBits primDoubleSin
  cos = onBits primDoubleCos
  tan = onBits primDoubleTan
  asin = onBits primDoubleAsin
  acos = onBits primDoubleAcos
  atan = onBits primDoubleAtan
  sinh = onBits primDoubleSinh
  cosh = onBits primDoubleCosh
  tanh = onBits primDoubleTanh
  asinh = onBits primDoubleAsinh
  acosh = onBits primDoubleAcosh
  atanh = onBits primDoubleAtanh

instance RealFloat Double where
  floatDigits _ = 53
  floatRange _ = (-1021, 1024)
  decodeFloat = decodeDouble

instance Enum Double where
  succ x = x + 1
  pred x = x - 1
  toEnum = fromIntegral
  fromEnum = truncate
  enumFrom = fractionsBy 1
  enumFromThen = fractionsFromThen
  enumFromTo = fractionsByTo 1
  enumFromThenTo x y = fractionsByTo (y - x) x

-- Holds a Double that single precision can represent.
newtype Float = PrimFloat Double

narrow :: Double -> Float
narrow x = PrimFloat (onBits primFloatRound x)

widen :: Float -> Double
widen (PrimFloat x) = x

viaDouble :: (Double -> Double) -> Float -> Float
viaDouble operation x = narrow (operation (widen x))

viaDouble2 :: (Double -> Double -> Double) -> Float -> Float -> Float
viaDouble2 operation x y = narrow (operation (widen x) (widen y))

instance Eq Float where
  (==) = (==) `on` widen

instance Ord Float where
  compare = comparing widen
  (>) = (>) `on` widen
  (>=) = (>=) `on` widen

instance Show Float where
  showsPrec precedence (PrimFloat (PrimDouble x)) = showNumber precedence (primFloatToText x)

instance Num Float where
  (+) = viaDouble2 (+)
  (-) = viaDouble2 (-)
  (*) = viaDouble2 (*)
  negate = viaDouble negate
  abs = viaDouble abs
  signum = viaDouble signum
  fromInteger = narrow . fromInteger

instance Fractional Float where
  (/) = viaDouble2 (/)
  fromRational = narrow . fromRational

instance Real Float where
  toRational = toRational . widen

instance RealFrac Float where
  properFraction = splitFraction

instance Floating Float where
  pi = narrow pi
  exp = viaDouble exp
  log = viaDouble log
  sqrt = viaDouble sqrt
  (**) = viaDouble2 (**)
  sin = viaDouble sin
  cos = viaDouble cos
  tan = viaDouble tan
  asin = viaDouble asin
  acos = viaDouble acos
  atan = viaDouble atan
  sinh = viaDouble sinh
  cosh = viaDouble cosh
  tanh = viaDouble tanh
  asinh = viaDouble asinh
  acosh = viaDouble acosh
  atanh = viaDouble atanh

instance RealFloat Float where
  floatDigits _ = 24
  floatRange _ = (-125, 128)
  decodeFloat x = case decodeDouble (widen x) of
    (digits, power) -> if digits == 0 then (0, 0) else (digits `quot` 536870912, power + 29)

instance Enum Float where
  succ x = x + 1
  pred x = x - 1
  toEnum = fromIntegral
  fromEnum = truncate
  enumFrom = fractionsBy 1
  enumFromThen = fractionsFromThen
  enumFromTo = fractionsByTo 1
  enumFromThenTo x y = fractionsByTo (y - x) x
