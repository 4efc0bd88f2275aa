{-# LANGUAGE DataKinds, LexicalNegation, MonadComprehensions, NumDecimals #-}
{-# LANGUAGE OverloadedLabels, OverloadedLists, OverloadedStrings, ParallelListComp #-}
import Data.List.NonEmpty (NonEmpty)
import Data.String
import GHC.OverloadedLabels

newtype Name = Name String deriving (Eq, Show)

instance IsString Name where fromString = Name
instance IsLabel "self" Name where fromLabel = "me"

pronoun :: Name -> Int
pronoun "me" = 1
pronoun _ = 3

ends :: NonEmpty Int -> Int
ends [x, _, z] = x + z
ends _ = 0

main :: IO ()
main = do
  print (pronoun #self, pronoun "her", ends [1, 2, 3], [1 .. 3] :: NonEmpty Int)
  print (abs -2 + 1.5e3 :: Int, -7 `mod` 3 :: Int, (- 1) 5 :: Int)
  print ([0x1.8p1, 0xF.Fp-4, 0x1p2] :: [Double])
  print [x + y :: Int | x <- Just 1, odd x, y <- Just 2]
  print [(x, y) | x <- Just 'a' | y <- Just 'b']
