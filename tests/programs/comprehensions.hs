{-# LANGUAGE ParallelListComp #-}
main :: IO ()
main = do
  print [(x, y, z) | x <- [1 :: Int ..], even x | y <- "ab", let z = [y, y] | _ <- repeat ()]
  print [x | c <- "ab", x <- [c, succ c] | True <- cycle [True, False]]
