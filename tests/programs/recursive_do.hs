{-# LANGUAGE RecursiveDo #-}
alternating :: Maybe [Int]
alternating = do
  rec xs <- Just (1 : ys)
      let ys = 2 : zs
      rec zs <- Just (3 : xs)
  return (take 5 xs)

main :: IO ()
main = mdo
  first <- return 'a'
  print first
  evens <- return (0 : map succ odds)
  odds <- return (map succ evens)
  print (take 3 evens :: [Int], alternating)
  let same x = x
  print (same first, same True)
