module GHC.Natural
  ( Natural, naturalToInteger, naturalFromInteger, naturalToWord, wordToNatural, plusNatural,
    minusNatural, minusNaturalMaybe, timesNatural
  ) where

import Numeric.Natural

naturalToInteger :: Natural -> Integer
naturalToInteger = toInteger

naturalFromInteger :: Integer -> Natural
naturalFromInteger = fromInteger

naturalToWord :: Natural -> Word
naturalToWord = fromIntegral

wordToNatural :: Word -> Natural
wordToNatural = fromIntegral

plusNatural :: Natural -> Natural -> Natural
plusNatural = (+)

minusNatural :: Natural -> Natural -> Natural
minusNatural = (-)

timesNatural :: Natural -> Natural -> Natural
timesNatural = (*)
