-- Numbers as rows of bits, in two's complement.
{-# LANGUAGE DerivingVia #-}
module Data.Bits
  ( Bits (..), FiniteBits (..), (.^.), (.<<.), (.>>.), oneBits, bitDefault, testBitDefault,
    popCountDefault, toIntegralSized
  ) where

import Data.Functor.Const
import Data.Functor.Identity
import Data.Int
import Data.Maybe (fromMaybe)
import Data.Word
import Internal (primIntegerAnd, primIntegerOr)
import Numeric.Natural

infixl 8 `shift`, `rotate`, `shiftL`, `shiftR`, `rotateL`, `rotateR`, `unsafeShiftL`, `unsafeShiftR`
infixl 7 .&.
infixl 6 `xor`
infixl 5 .|.
class Eq a => Bits a where
  (.&.) :: a -> a -> a
  (.|.) :: a -> a -> a
  xor :: a -> a -> a
  complement :: a -> a
  shift :: a -> Int -> a
  shift x places = if places < 0 then shiftR x (negate places) else shiftL x places
  rotate :: a -> Int -> a
  rotate x places = if places < 0 then rotateR x (negate places) else rotateL x places
  zeroBits :: a
  zeroBits = bit 0 `xor` bit 0
  bit :: Int -> a
  setBit :: a -> Int -> a
  setBit x = (x .|.) . bit
  clearBit :: a -> Int -> a
  clearBit x place = complementBit (setBit x place) place
  complementBit :: a -> Int -> a
  complementBit x = xor x . bit
  testBit :: a -> Int -> Bool
  bitSizeMaybe :: a -> Maybe Int
  bitSize :: a -> Int
  bitSize = fromMaybe (error "bitSize is undefined") . bitSizeMaybe
  isSigned :: a -> Bool
  shiftL :: a -> Int -> a
  shiftL = shift
  unsafeShiftL :: a -> Int -> a
  unsafeShiftL = shiftL
  shiftR :: a -> Int -> a
  shiftR x = shift x . negate
  unsafeShiftR :: a -> Int -> a
  unsafeShiftR = shiftR
  rotateL :: a -> Int -> a
  rotateL = rotate
  rotateR :: a -> Int -> a
  rotateR x = rotate x . negate
  popCount :: a -> Int

class Bits b => FiniteBits b where
  finiteBitSize :: b -> Int
  countLeadingZeros :: b -> Int
  countLeadingZeros = length . takeWhile not . reverse . bitsOf
  countTrailingZeros :: b -> Int
  countTrailingZeros = length . takeWhile not . bitsOf

-- From the least significant on.
bitsOf :: FiniteBits b => b -> [Bool]
bitsOf x = map (testBit x) [0 .. finiteBitSize x - 1]

infixl 6 .^.
(.^.) :: Bits a => a -> a -> a
(.^.) = xor

infixl 8 .<<.
(.<<.) :: Bits a => a -> Int -> a
(.<<.) = shiftL

infixl 8 .>>.
(.>>.) :: Bits a => a -> Int -> a
(.>>.) = shiftR

oneBits :: FiniteBits a => a
oneBits = complement zeroBits

bitDefault :: (Bits a, Num a) => Int -> a
bitDefault = shiftL 1

testBitDefault :: (Bits a, Num a) => a -> Int -> Bool
testBitDefault x place = x .&. bit place /= 0

popCountDefault :: (Bits a, Num a) => a -> Int
popCountDefault = length . takeWhile (/= 0) . iterate (\x -> x .&. (x - 1))

toIntegralSized :: (Integral a, Integral b, Bits a, Bits b) => a -> Maybe b
toIntegralSized n
  | n < 0 && not (isSigned converted) || toInteger converted /= toInteger n = Nothing
  | otherwise = Just converted
  where
    converted = fromIntegral n

instance Bits Bool where
  (.&.) = (&&)
  (.|.) = (||)
  xor = (/=)
  complement = not
  shift x places = x && places == 0
  rotate = const
  bit = (== 0)
  testBit = shift
  bitSizeMaybe _ = Just 1
  isSigned _ = False
  popCount = fromEnum

instance FiniteBits Bool where
  finiteBitSize _ = 1

instance Bits Integer where
  (.&.) = primIntegerAnd
  (.|.) = primIntegerOr
  xor m n = (m .|. n) - (m .&. n)
  complement n = negate n - 1
  shiftL n places = n * 2 ^ places
  shiftR n places = n `div` 2 ^ places
  rotate = shift
  bit = bitDefault
  testBit = testBitDefault
  bitSizeMaybe _ = Nothing
  isSigned _ = True
  popCount n = fromInteger (signum n) * popCountDefault (abs n)

instance Bits Natural where
  m .&. n = fromInteger (toInteger m .&. toInteger n)
  m .|. n = fromInteger (toInteger m .|. toInteger n)
  xor m n = (m .|. n) - (m .&. n)
  complement _ = error "Bits.complement: Natural complement undefined"
  shift n = fromInteger . shift (toInteger n)
  rotate = shift
  bit = bitDefault
  testBit = testBitDefault
  bitSizeMaybe _ = Nothing
  isSigned _ = False
  popCount = popCountDefault

-- A number of a fixed width. Its operations are those of Integer, cut to that width.
newtype Binary a = Binary a
  deriving newtype (Eq, Ord, Bounded, Num, Real, Enum, Integral)

instance (Integral a, Bounded a) => Bits (Binary a) where
  m .&. n = fromInteger (toInteger m .&. toInteger n)
  m .|. n = fromInteger (toInteger m .|. toInteger n)
  xor m n = (m .|. n) - (m .&. n)
  complement n = negate n - 1
  shift n = fromInteger . shift (toInteger n) . min (finiteBitSize n)
  rotate n places = fromInteger (shiftL unsigned turn .|. shiftR unsigned (width - turn))
    where
      width = finiteBitSize n
      (unsigned, turn) = (toInteger n `mod` bit width, places `mod` width)
  bit = bitDefault
  testBit = testBitDefault
  bitSizeMaybe = Just . finiteBitSize
  isSigned _ = minBound < (0 :: a)
  popCount = popCountDefault

instance (Integral a, Bounded a) => FiniteBits (Binary a) where
  finiteBitSize _ = popCount (toInteger (maxBound :: a) - toInteger (minBound :: a))

deriving via Binary Int instance Bits Int
deriving via Binary Word instance Bits Word
deriving via Binary Int8 instance Bits Int8
deriving via Binary Int16 instance Bits Int16
deriving via Binary Int32 instance Bits Int32
deriving via Binary Int64 instance Bits Int64
deriving via Binary Word8 instance Bits Word8
deriving via Binary Word16 instance Bits Word16
deriving via Binary Word32 instance Bits Word32
deriving via Binary Word64 instance Bits Word64

deriving via Binary Int instance FiniteBits Int
deriving via Binary Word instance FiniteBits Word
deriving via Binary Int8 instance FiniteBits Int8
deriving via Binary Int16 instance FiniteBits Int16
deriving via Binary Int32 instance FiniteBits Int32
deriving via Binary Int64 instance FiniteBits Int64
deriving via Binary Word8 instance FiniteBits Word8
deriving via Binary Word16 instance FiniteBits Word16
deriving via Binary Word32 instance FiniteBits Word32
deriving via Binary Word64 instance FiniteBits Word64

deriving newtype instance Bits a => Bits (Identity a)
deriving newtype instance FiniteBits a => FiniteBits (Identity a)
deriving newtype instance Bits a => Bits (Const a b)
deriving newtype instance FiniteBits a => FiniteBits (Const a b)
