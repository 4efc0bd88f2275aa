module Text.Show (Show (..), ShowS, shows, showChar, showString, showParen, showListWith) where

import Internal (showBetween)

showListWith :: (a -> ShowS) -> [a] -> ShowS
showListWith = showBetween '[' ']'
