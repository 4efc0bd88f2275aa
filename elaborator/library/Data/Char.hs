module Data.Char
  ( Char, ord, chr, toUpper, toLower, digitToInt, intToDigit, showLitChar, readLitChar,
    isControl, isSpace, isLower, isUpper, isAlpha, isLetter, isAlphaNum, isPrint, isDigit,
    isOctDigit, isHexDigit, isNumber, isPunctuation, isSymbol, isSeparator, isAscii, isLatin1,
    isAsciiUpper, isAsciiLower, isLowerCase, isUpperCase
  ) where

import Internal

isLowerCase :: Char -> Bool
isLowerCase = isLower

isUpperCase :: Char -> Bool
isUpperCase = isUpper
