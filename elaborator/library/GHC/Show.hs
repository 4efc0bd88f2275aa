-- What a written instance of Show needs to agree with a derived one.
module GHC.Show
  ( Show (..), ShowS, shows, showChar, showString, showParen, showList__, showSpace,
    showCommaSpace, showLitChar, showLitString, showSignedInt, intToDigit, appPrec, appPrec1
  ) where

import Data.Char (intToDigit, showLitChar)
import Internal (showQuoted)
import Text.Show

appPrec :: Int
appPrec = 10

appPrec1 :: Int
appPrec1 = 11

showSpace :: ShowS
showSpace = showChar ' '

showCommaSpace :: ShowS
showCommaSpace = showString ", "

showList__ :: (a -> ShowS) -> [a] -> ShowS
showList__ = showListWith

showLitString :: String -> ShowS
showLitString text rest = foldr (showQuoted '"') rest text

showSignedInt :: Int -> Int -> ShowS
showSignedInt = showsPrec
