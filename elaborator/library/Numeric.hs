-- Numbers as text in other bases and notations.
module Numeric
  ( showSigned, showIntAtBase, showInt, showBin, showOct, showHex,
    showEFloat, showFFloat, showGFloat, showFloat, floatToDigits,
    readSigned, readInt, readBin, readOct, readDec, readHex, readFloat, lexDigits, fromRat,
    Floating (..)
  ) where

import Data.Char
import Data.List (dropWhileEnd)
import Internal (Floating (..), fractionalValue, lexNumber)

-- Whole numbers

showSigned :: Real a => (a -> ShowS) -> Int -> a -> ShowS
showSigned unsigned precedence x
  | x >= 0 = unsigned x
  | otherwise = showParen (precedence > 6) (showChar '-' . unsigned (negate x))

showIntAtBase :: Integral a => a -> (Int -> Char) -> a -> ShowS
showIntAtBase base digit n
  | base < 2 = error "Numeric.showIntAtBase: applied to unsupported base"
  | n < 0 = error "Numeric.showIntAtBase: applied to negative number"
  | n < base = showChar (digit (fromIntegral n))
  | otherwise = showIntAtBase base digit (n `quot` base) . showIntAtBase base digit (n `rem` base)

showInt :: Integral a => a -> ShowS
showInt = showIntAtBase 10 intToDigit

showBin :: Integral a => a -> ShowS
showBin = showIntAtBase 2 intToDigit

showOct :: Integral a => a -> ShowS
showOct = showIntAtBase 8 intToDigit

showHex :: Integral a => a -> ShowS
showHex = showIntAtBase 16 intToDigit

readSigned :: Real a => ReadS a -> ReadS a
readSigned unsigned = readParen False (\text -> positive text ++ negative text)
  where
    positive text = [(x, rest) | (token, rest) <- lex text, (x, "") <- unsigned token]
    negative text = [(negate x, rest) | ("-", after) <- lex text, (x, rest) <- positive after]

readInt :: Num a => a -> (Char -> Bool) -> (Char -> Int) -> ReadS a
readInt base isValid value text = case span isValid text of
  ([], _) -> []
  (digits, rest) -> [(foldl' (\total c -> total * base + fromIntegral (value c)) 0 digits, rest)]

readBin :: (Eq a, Num a) => ReadS a
readBin = readInt 2 (`elem` "01") digitToInt

readOct :: (Eq a, Num a) => ReadS a
readOct = readInt 8 isOctDigit digitToInt

readDec :: (Eq a, Num a) => ReadS a
readDec = readInt 10 isDigit digitToInt

readHex :: (Eq a, Num a) => ReadS a
readHex = readInt 16 isHexDigit digitToInt

lexDigits :: ReadS String
lexDigits text = filter (not . null . fst) [span isDigit text]

-- Fractions

readFloat :: RealFrac a => ReadS a
readFloat text =
  [(x, rest) | _ <- lexDigits text, let (token, rest) = lexNumber text, x <- fractionalValue token]

fromRat :: RealFloat a => Rational -> a
fromRat = fromRational

-- The fewest digits that tell a number from its neighbours, and how many come before the point.
floatToDigits :: RealFloat a => Integer -> a -> ([Int], Int)
floatToDigits _ 0 = ([0], 0)
floatToDigits base x = head [significant n width | width <- [1 ..], n <- readsBack width]
  where
    (radix, exact) = (fromInteger base, toRational x)
    point = until (\p -> radix ^^ p > exact) succ (until (\p -> radix ^^ p <= exact) pred 0)
    readsBack width = [n | let unit = radix ^^ (point - width), let n = round (exact / unit),
                           fromRational (fromInteger n * unit) == x]
    significant n width = (dropWhileEnd (== 0) digits, point + length digits - width)
      where
        digits = map ord (showIntAtBase base chr n "")

showFloat :: RealFloat a => a -> ShowS
showFloat x
  | x == 0 || abs x >= 0.1 && abs x < 1e7 = showFFloat Nothing x
  | otherwise = showEFloat Nothing x

showGFloat :: RealFloat a => Maybe Int -> a -> ShowS
showGFloat places x
  | x == 0 || abs x >= 0.1 && abs x < 1e7 = showFFloat places x
  | otherwise = showEFloat places x

showFFloat :: RealFloat a => Maybe Int -> a -> ShowS
showFFloat places = showFinite (fixedPoint places)

showEFloat :: RealFloat a => Maybe Int -> a -> ShowS
showEFloat places = showFinite $ \digits point -> case fixedPoint places digits 1 of
  _ | digits == [0] -> fixedPoint places digits 1 ++ "e0"
  '1' : '0' : _ -> fixedPoint places [1] 1 ++ 'e' : show point
  mantissa -> mantissa ++ 'e' : show (point - 1)

showFinite :: RealFloat a => ([Int] -> Int -> String) -> a -> ShowS
showFinite notation x
  | isNaN x = showString "NaN"
  | x < 0 || isNegativeZero x = showChar '-' . showFinite notation (negate x)
  | isInfinite x = showString "Infinity"
  | otherwise = showString (uncurry notation (floatToDigits 10 x))

-- Digits with a point among them, rounded to so many places after it.
fixedPoint :: Maybe Int -> [Int] -> Int -> String
fixedPoint asked digits point = whole ++ ['.' | places > 0] ++ fraction
  where
    places = maybe (max 1 (length digits - point)) (max 0) asked
    exact = fromInteger (read (map intToDigit digits)) * 10 ^^ (point - length digits) :: Rational
    scaled = show (round (exact * 10 ^ places) :: Integer)
    padded = replicate (places + 1 - length scaled) '0' ++ scaled
    (whole, fraction) = splitAt (length padded - places) padded
