-- Building, cutting and zipping lists.
--
-- The folds whose names end in List are for the library itself: they spare a program that uses
-- lists alone the class Foldable and all that it mentions.
module Internal.Lists where

import Internal

foldrList :: (a -> b -> b) -> b -> [a] -> b
foldrList _ end [] = end
foldrList f end (x : xs) = f x (foldrList f end xs)

foldlList :: (b -> a -> b) -> b -> [a] -> b
foldlList _ total [] = total
foldlList f total (x : xs) = foldlList f (f total x) xs

foldlList' :: (b -> a -> b) -> b -> [a] -> b
foldlList' _ !total [] = total
foldlList' f !total (x : xs) = foldlList' f (f total x) xs

anyList :: (a -> Bool) -> [a] -> Bool
anyList test = foldrList (\x rest -> test x || rest) False

nullList :: [a] -> Bool
nullList [] = True
nullList _ = False

emptyList :: String -> a
emptyList function = error ("Prelude." ++ function ++ ": empty list")

-- Ends

head :: [a] -> a
head [] = emptyList "head"
head (x : _) = x

tail :: [a] -> [a]
tail [] = emptyList "tail"
tail (_ : xs) = xs

last :: [a] -> a
last [] = emptyList "last"
last [x] = x
last (_ : xs) = last xs

init :: [a] -> [a]
init [] = emptyList "init"
init [_] = []
init (x : xs) = x : init xs

uncons :: [a] -> Maybe (a, [a])
uncons [] = Nothing
uncons (x : xs) = Just (x, xs)

infixl 9 !!
(!!) :: [a] -> Int -> a
[] !! _ = error "Prelude.!!: index too large"
(x : xs) !! n = primIntCompare n 0 (error "Prelude.!!: negative index") x (xs !! (n - 1))

-- Transforming

infixr 5 ++
(++) :: [a] -> [a] -> [a]
[] ++ ys = ys
(x : xs) ++ ys = x : (xs ++ ys)

map :: (a -> b) -> [a] -> [b]
map _ [] = []
map f (x : xs) = f x : map f xs

filter :: (a -> Bool) -> [a] -> [a]
filter keep = foldrList (\x rest -> if keep x then x : rest else rest) []

reverse :: [a] -> [a]
reverse = foldlList' (\reversed x -> x : reversed) []

intersperse :: a -> [a] -> [a]
intersperse _ [] = []
intersperse separator (x : xs) = x : foldrList (\y rest -> separator : y : rest) [] xs

intercalate :: [a] -> [[a]] -> [a]
intercalate separator pieces = foldrList (++) [] (intersperse separator pieces)

transpose :: [[a]] -> [[a]]
transpose rows = case filter (not . nullList) rows of
  [] -> []
  filled -> map head filled : transpose (map tail filled)

subsequences :: [a] -> [[a]]
subsequences items = [] : extend [[]] items
  where
    extend _ [] = []
    extend known (x : xs) = let new = map (++ [x]) known in new ++ extend (known ++ new) xs

-- Each item in turn moves to every earlier place, in every order of the items before it.
permutations :: [a] -> [[a]]
permutations items = items : moves [] items
  where
    moves _ [] = []
    moves before (x : rest) =
      [ front ++ x : back ++ rest
      | order <- permutations before
      , (front, back@(_ : _)) <- zip (inits order) (tails order)
      ]
        ++ moves (x : before) rest

-- Building

singleton :: a -> [a]
singleton x = [x]

iterate :: (a -> a) -> a -> [a]
iterate f x = x : iterate f (f x)

iterate' :: (a -> a) -> a -> [a]
iterate' f !x = x : iterate' f (f x)

repeat :: a -> [a]
repeat x = let xs = x : xs in xs

replicate :: Int -> a -> [a]
replicate n x = take n (repeat x)

cycle :: [a] -> [a]
cycle [] = emptyList "cycle"
cycle xs = let loop = xs ++ loop in loop

unfoldr :: (b -> Maybe (a, b)) -> b -> [a]
unfoldr step seed = case step seed of
  Nothing -> []
  Just (x, next) -> x : unfoldr step next

scanl :: (b -> a -> b) -> b -> [a] -> [b]
scanl f total items = total : case items of
  [] -> []
  x : xs -> scanl f (f total x) xs

scanl' :: (b -> a -> b) -> b -> [a] -> [b]
scanl' f total items = foldrList (\ !x rest -> x : rest) [] (scanl f total items)

scanl1 :: (a -> a -> a) -> [a] -> [a]
scanl1 _ [] = []
scanl1 f (x : xs) = scanl f x xs

scanr :: (a -> b -> b) -> b -> [a] -> [b]
scanr f end = foldrList (\x totals -> f x (head totals) : totals) [end]

scanr1 :: (a -> a -> a) -> [a] -> [a]
scanr1 _ [] = []
scanr1 f xs = scanr f (last xs) (init xs)

-- Cutting

take :: Int -> [a] -> [a]
take n items = primIntCompare n 0 [] [] $ case items of
  [] -> []
  x : xs -> x : take (n - 1) xs

drop :: Int -> [a] -> [a]
drop _ [] = []
drop n items@(_ : xs) = primIntCompare n 0 items items (drop (n - 1) xs)

splitAt :: Int -> [a] -> ([a], [a])
splitAt n items = (take n items, drop n items)

takeWhile :: (a -> Bool) -> [a] -> [a]
takeWhile keep = foldrList (\x rest -> if keep x then x : rest else []) []

dropWhile :: (a -> Bool) -> [a] -> [a]
dropWhile skip (x : xs) | skip x = dropWhile skip xs
dropWhile _ items = items

dropWhileEnd :: (a -> Bool) -> [a] -> [a]
dropWhileEnd skip = foldrList (\x rest -> if skip x && nullList rest then [] else x : rest) []

span :: (a -> Bool) -> [a] -> ([a], [a])
span keep (x : xs) | keep x = let parts = span keep xs in (x : fst parts, snd parts)
span _ items = ([], items)

break :: (a -> Bool) -> [a] -> ([a], [a])
break stop = span (\x -> not (stop x))

inits :: [a] -> [[a]]
inits items = map reverse (scanl (flip (:)) [] items)

tails :: [a] -> [[a]]
tails items = items : case items of
  [] -> []
  _ : xs -> tails xs

-- Zipping

zip :: [a] -> [b] -> [(a, b)]
zip = zipWith (\a b -> (a, b))

zip3 :: [a] -> [b] -> [c] -> [(a, b, c)]
zip3 = zipWith3 (\a b c -> (a, b, c))

zip4 :: [a] -> [b] -> [c] -> [d] -> [(a, b, c, d)]
zip4 = zipWith4 (\a b c d -> (a, b, c, d))

zipWith :: (a -> b -> c) -> [a] -> [b] -> [c]
zipWith f (x : xs) (y : ys) = f x y : zipWith f xs ys
zipWith _ _ _ = []

zipWith3 :: (a -> b -> c -> d) -> [a] -> [b] -> [c] -> [d]
zipWith3 f xs ys = zipWith id (zipWith f xs ys)

zipWith4 :: (a -> b -> c -> d -> e) -> [a] -> [b] -> [c] -> [d] -> [e]
zipWith4 f xs ys zs = zipWith id (zipWith3 f xs ys zs)

unzip :: [(a, b)] -> ([a], [b])
unzip pairs = (map fst pairs, map snd pairs)

unzip3 :: [(a, b, c)] -> ([a], [b], [c])
unzip3 = foldrList (\(x, y, z) ~(xs, ys, zs) -> (x : xs, y : ys, z : zs)) ([], [], [])

-- Counting in any type of number

genericLength :: Num i => [a] -> i
genericLength = foldrList (\_ count -> 1 + count) 0

genericTake :: Integral i => i -> [a] -> [a]
genericTake n = zipWith (\_ x -> x) (enumFromTo 1 n)

genericDrop :: Integral i => i -> [a] -> [a]
genericDrop n (_ : xs) | n > 0 = genericDrop (n - 1) xs
genericDrop _ items = items

genericSplitAt :: Integral i => i -> [a] -> ([a], [a])
genericSplitAt n items = (genericTake n items, genericDrop n items)

genericIndex :: Integral i => [a] -> i -> a
genericIndex items n = items !! fromIntegral n

genericReplicate :: Integral i => i -> a -> [a]
genericReplicate n x = genericTake n (repeat x)
