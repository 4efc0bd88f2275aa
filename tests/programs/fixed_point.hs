{-# LANGUAGE DataKinds #-}
-- Fixed-point numbers round down, and show enough digits to be read back.
import Data.Fixed

main :: IO ()
main = do
  print (1.239 :: Centi, -1.239 :: Centi, 7 :: Uni, Just (-0.5 :: Deci), 1e-12 :: Pico)
  print (2 / 3 :: Milli, -2 / 3 :: Milli, 1.25 * 1.25 :: Centi, signum (-3 :: Micro))
  print ([1, 1.2 .. 2 :: Deci], succ (1 :: Nano), fromEnum (1.5 :: Centi))
  print (properFraction (-2.75 :: Centi) :: (Int, Centi), round (2.5 :: Deci) :: Int)
  print (map (showFixed True) [1.5, 2, -0.25 :: Milli], read "-3.14159" :: Milli)
  print (map MkFixed [1, 2, 3, -1] :: [Fixed 3], MkFixed 1 :: Fixed 128, resolution (1 :: Micro))
  print (5.5 `mod'` (2 :: Double), (-5.5) `divMod'` (2 :: Centi) :: (Int, Centi))
