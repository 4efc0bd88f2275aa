-- Characters, and lines and words of text.
module Internal.Characters where

import Internal

ord :: Char -> Int
ord = primCharToInt

chr :: Int -> Char
chr = primIntToChar

toUpper :: Char -> Char
toUpper = primCharToUpper

toLower :: Char -> Char
toLower = primCharToLower

isUpper :: Char -> Bool
isUpper c = primCharClassify c True False False False False

isLower :: Char -> Bool
isLower c = primCharClassify c False True False False False

isAlpha :: Char -> Bool
isAlpha c = primCharClassify c True True True False False

isLetter :: Char -> Bool
isLetter = isAlpha

isAlphaNum :: Char -> Bool
isAlphaNum c = primCharClassify c True True True True False

isNumber :: Char -> Bool
isNumber c = primCharClassify c False False False True False

inRange :: Char -> Char -> Char -> Bool
inRange low high c = low <= c && c <= high

isDigit :: Char -> Bool
isDigit = inRange '0' '9'

isOctDigit :: Char -> Bool
isOctDigit = inRange '0' '7'

isHexDigit :: Char -> Bool
isHexDigit c = isDigit c || inRange 'a' 'f' c || inRange 'A' 'F' c

isAscii :: Char -> Bool
isAscii c = c <= '\DEL'

isLatin1 :: Char -> Bool
isLatin1 c = c <= '\255'

isAsciiUpper :: Char -> Bool
isAsciiUpper = inRange 'A' 'Z'

isAsciiLower :: Char -> Bool
isAsciiLower = inRange 'a' 'z'

isControl :: Char -> Bool
isControl c = c < ' ' || inRange '\DEL' '\159' c

isPrint :: Char -> Bool
isPrint c = not (isControl c || c == '\173' || inRange '\x2028' '\x202E' c)

isSpace :: Char -> Bool
isSpace c = inRange '\t' '\r' c || isBlank c

isSeparator :: Char -> Bool
isSeparator c = isBlank c || inRange '\x2028' '\x2029' c

isBlank :: Char -> Bool
isBlank c
  | isAscii c = c == ' '
  | otherwise = inRange '\x2000' '\x200A' c || anyList (== c) "\xA0\x1680\x202F\x205F\x3000"

isPunctuation :: Char -> Bool
isPunctuation c = anyList (== c) "!\"#%&'()*,-./:;?@[\\]_{}¡§«¶·»¿"

isSymbol :: Char -> Bool
isSymbol c = anyList (== c) "$+<=>^`|~¢£¤¥¦¨©¬®¯°±´¸×÷"

digitToInt :: Char -> Int
digitToInt c
  | isDigit c = ord c - ord '0'
  | isHexDigit c = ord (toLower c) - ord 'a' + 10
  | otherwise = error "Char.digitToInt: not a digit"

intToDigit :: Int -> Char
intToDigit n
  | n < 0 || n > 15 = error "Char.intToDigit: not a digit"
  | n < 10 = chr (ord '0' + n)
  | otherwise = chr (ord 'a' + n - 10)

lines :: String -> [String]
lines = splitOn (== '\n')

unlines :: [String] -> String
unlines = foldrList (\line rest -> line ++ '\n' : rest) []

words :: String -> [String]
words text = filter (not . nullList) (splitOn isSpace text)

unwords :: [String] -> String
unwords = intercalate " "

-- The pieces that separators end. The last piece needs none.
splitOn :: (a -> Bool) -> [a] -> [[a]]
splitOn _ [] = []
splitOn separates items = piece : others rest
  where
    (piece, rest) = break separates items
    others [] = []
    others (_ : more) = splitOn separates more
