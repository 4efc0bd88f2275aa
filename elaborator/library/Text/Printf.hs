-- Formatting by a text such as "%s has %5.1f".
module Text.Printf (printf, hPrintf, PrintfType, HPrintfType, PrintfArg, IsChar (..)) where

import Data.Char (isDigit, toUpper)
import Data.Int
import Data.Word
import Numeric
import Numeric.Natural
import System.IO

printf :: PrintfType r => String -> r
printf format = collect (formatted format)

hPrintf :: HPrintfType r => Handle -> String -> r
hPrintf handle format = collectFor handle (formatted format)

data Argument = Whole Integer | Fraction Double | Letter Char | Letters String

class PrintfType r where
  collect :: ([Argument] -> String) -> r

instance IsChar c => PrintfType [c] where
  collect finish = map fromChar (finish [])

instance a ~ () => PrintfType (IO a) where
  collect = collectFor stdout

instance (PrintfArg a, PrintfType r) => PrintfType (a -> r) where
  collect finish x = collect (finish . (asArgument x :))

class HPrintfType r where
  collectFor :: Handle -> ([Argument] -> String) -> r

instance a ~ () => HPrintfType (IO a) where
  collectFor handle finish = hPutStr handle (finish [])

instance (PrintfArg a, HPrintfType r) => HPrintfType (a -> r) where
  collectFor handle finish x = collectFor handle (finish . (asArgument x :))

class IsChar c where
  toChar :: c -> Char
  fromChar :: Char -> c

instance IsChar Char where
  toChar = id
  fromChar = id

class PrintfArg a where
  asArgument :: a -> Argument

instance PrintfArg Int where asArgument = Whole . toInteger
instance PrintfArg Word where asArgument = Whole . toInteger
instance PrintfArg Int8 where asArgument = Whole . toInteger
instance PrintfArg Int16 where asArgument = Whole . toInteger
instance PrintfArg Int32 where asArgument = Whole . toInteger
instance PrintfArg Int64 where asArgument = Whole . toInteger
instance PrintfArg Word8 where asArgument = Whole . toInteger
instance PrintfArg Word16 where asArgument = Whole . toInteger
instance PrintfArg Word32 where asArgument = Whole . toInteger
instance PrintfArg Word64 where asArgument = Whole . toInteger
instance PrintfArg Natural where asArgument = Whole . toInteger
instance PrintfArg Integer where asArgument = Whole
instance PrintfArg Float where asArgument = Fraction . read . show
instance PrintfArg Double where asArgument = Fraction
instance PrintfArg Char where asArgument = Letter
instance IsChar c => PrintfArg [c] where asArgument = Letters . map toChar

formatted :: String -> [Argument] -> String
formatted "" [] = ""
formatted "" _ = error "printf: formatting string ended prematurely"
formatted ('%' : '%' : format) arguments = '%' : formatted format arguments
formatted ('%' : _) [] = error "printf: argument list ended prematurely"
formatted ('%' : format) (x : others) =
  padded flags (number width) (converted (take 1 rest) places x) ++ formatted (drop 1 rest) others
  where
    (flags, afterFlags) = span (`elem` "-+0") format
    (width, afterWidth) = span isDigit afterFlags
    (precision, rest) = span (\c -> c == '.' || isDigit c) afterWidth
    places = if null precision then Nothing else Just (number (tail precision))
    number digits = read ('0' : digits)
formatted (c : format) arguments = c : formatted format arguments

converted :: String -> Maybe Int -> Argument -> String
converted verb places x = case (verb, x) of
  (_, Whole n) | verb `elem` ["d", "i", "v"] -> show n
  ("b", Whole n) -> showBin n ""
  ("o", Whole n) -> showOct n ""
  ("x", Whole n) -> showHex n ""
  ("X", Whole n) -> map toUpper (showHex n "")
  ("f", Fraction y) -> showFFloat places y ""
  ("e", Fraction y) -> showEFloat places y ""
  (_, Letter c) | verb `elem` ["c", "v"] -> [c]
  (_, Letters text) | verb `elem` ["s", "v"] -> maybe id take places text
  _ -> error ("printf: an evaluated program cannot format this argument by %" ++ verb)

padded :: String -> Int -> String -> String
padded flags width text
  | '-' `elem` flags = sign ++ digits ++ filler ' '
  | '0' `elem` flags = sign ++ filler '0' ++ digits
  | otherwise = filler ' ' ++ sign ++ digits
  where
    (sign, digits) = case text of
      '-' : rest -> ("-", rest)
      _ -> (take 1 (filter (== '+') flags), text)
    filler = replicate (width - length sign - length digits)
