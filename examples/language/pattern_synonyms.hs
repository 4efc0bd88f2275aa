{-# LANGUAGE GADTs, PatternSynonyms, ViewPatterns #-}
-- A pattern synonym can provide an equality, as a GADT constructor does.
module PatternSynonyms where

data Rep a where
  RInt :: Rep Int
  RChar :: Rep Char
  RList :: Rep a -> Rep [a]

-- Matching it proves that `a` is `String`.
pattern RString :: () => (a ~ String) => Rep a
pattern RString = RList RChar

describe :: Rep a -> a -> String
describe RString text = text
describe RInt n = show n
describe RChar c = [c]
describe (RList r) xs = unwords (map (describe r) xs)

-- It matches through a view and builds with clauses of its own.
pattern Celsius :: Int -> Int
pattern Celsius {degrees} <- (subtract 273 -> degrees) where
  Celsius c = c + 273

result :: ([String], Int)
result = ([describe RString "text", describe (RList RInt) [1, 2]], (Celsius 0) {degrees = 20})
