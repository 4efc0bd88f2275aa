import Data.Ord

main :: IO ()
main = do
  print (Down (3 :: Int))
  print [f 1e-20 :: Double | f <- [sinh, cosh, tanh, asinh, atanh]]
  print [f 710 :: Double | f <- [sinh, cosh, tanh]]
  print [f x :: Double | f <- [asinh, acosh], x <- [1.0000000001, 7, 1e300]]
  print (map atanh [-0.25, 0.75, 1 :: Double])
  print (sinh 1e-20 :: Float)
