import Data.Ord

-- The last digit depends on the platform's C library, so it is left out.
digits :: Double -> Integer
digits x = round (significand x * 1e13)

main :: IO ()
main = do
  print (Down (3 :: Int), sinh 1e-20 :: Float)
  print [f 1e-20 :: Double | f <- [sinh, cosh, tanh, asinh, atanh]]
  print [digits (f 710) | f <- [sinh, cosh, tanh]]
  print [digits (f x) | f <- [asinh, acosh], x <- [1.0000000001, 7, 1e300]]
  print (map (digits . atanh) [-0.25, 0.75])
