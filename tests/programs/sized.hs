import Data.Bits
import Data.Functor.Identity
import Data.Int
import Data.Ix
import Data.Word

data Suit = Clubs | Hearts | Spades
  deriving (Eq, Ord, Show, Ix)

data Square = Square Char Int
  deriving (Eq, Ord, Show, Ix)

main :: IO ()
main = do
  print (200 + 100 :: Word8, 127 + 1 :: Int8, minBound :: Int64, maxBound :: Word32, [254 ..] :: [Word8])
  print (fromIntegral (-1 :: Int) :: Word16, (-7) `divMod` (2 :: Int16), read "300" :: Word8)
  print (12 .&. 10 :: Int, 12 `xor` 10 :: Integer, complement 0 :: Word8, shiftR (-8) 1 :: Int8, rotateL 0x81 1 :: Word8)
  print (popCount (-1 :: Int16), countLeadingZeros (1 :: Word32), toIntegralSized (300 :: Int) :: Maybe Word8)
  print (range (Hearts, Spades), index (Square 'a' 1, Square 'c' 3) (Square 'b' 2), rangeSize ((0, 0), (2, 3)))
  print (Identity 7 `div` 2, sqrt (Identity 4))
