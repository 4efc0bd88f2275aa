-- Searching and sorting lists, and lists as sets.
module Internal.Searching where

import Internal

lookup :: Eq a => a -> [(a, b)] -> Maybe b
lookup _ [] = Nothing
lookup wanted ((key, value) : rest) = if wanted == key then Just value else lookup wanted rest

partition :: (a -> Bool) -> [a] -> ([a], [a])
partition test = foldrList place ([], [])
  where
    place x ~(yes, no) = if test x then (x : yes, no) else (yes, x : no)

findIndices :: (a -> Bool) -> [a] -> [Int]
findIndices test items = map fst (filter (test . snd) (zip (iterate' (+ 1) 0) items))

findIndex :: (a -> Bool) -> [a] -> Maybe Int
findIndex test = listToMaybe . findIndices test

elemIndices :: Eq a => a -> [a] -> [Int]
elemIndices x = findIndices (x ==)

elemIndex :: Eq a => a -> [a] -> Maybe Int
elemIndex x = findIndex (x ==)

-- Sublists

stripPrefix :: Eq a => [a] -> [a] -> Maybe [a]
stripPrefix [] items = Just items
stripPrefix (x : xs) (y : ys) | x == y = stripPrefix xs ys
stripPrefix _ _ = Nothing

isPrefixOf :: Eq a => [a] -> [a] -> Bool
isPrefixOf part whole = isJust (stripPrefix part whole)

isSuffixOf :: Eq a => [a] -> [a] -> Bool
isSuffixOf part whole = reverse part `isPrefixOf` reverse whole

isInfixOf :: Eq a => [a] -> [a] -> Bool
isInfixOf part whole = anyList (isPrefixOf part) (tails whole)

isSubsequenceOf :: Eq a => [a] -> [a] -> Bool
isSubsequenceOf [] _ = True
isSubsequenceOf (x : xs) whole = case dropWhile (x /=) whole of
  [] -> False
  _ : rest -> isSubsequenceOf xs rest

group :: Eq a => [a] -> [[a]]
group = groupBy (==)

groupBy :: (a -> a -> Bool) -> [a] -> [[a]]
groupBy _ [] = []
groupBy same (x : xs) = let parts = span (same x) xs in (x : fst parts) : groupBy same (snd parts)

-- Sets

nub :: Eq a => [a] -> [a]
nub = nubBy (==)

nubBy :: (a -> a -> Bool) -> [a] -> [a]
nubBy _ [] = []
nubBy same (x : xs) = x : nubBy same (filter (not . same x) xs)

delete :: Eq a => a -> [a] -> [a]
delete = deleteBy (==)

deleteBy :: (a -> a -> Bool) -> a -> [a] -> [a]
deleteBy _ _ [] = []
deleteBy same x (y : ys) = if same x y then ys else y : deleteBy same x ys

infix 5 \\
(\\) :: Eq a => [a] -> [a] -> [a]
(\\) = deleteFirstsBy (==)

deleteFirstsBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
deleteFirstsBy same = foldlList (flip (deleteBy same))

union :: Eq a => [a] -> [a] -> [a]
union = unionBy (==)

unionBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
unionBy same xs ys = xs ++ deleteFirstsBy same (nubBy same ys) xs

intersect :: Eq a => [a] -> [a] -> [a]
intersect = intersectBy (==)

intersectBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
intersectBy same xs ys = filter (\x -> anyList (same x) ys) xs

-- Sorting

sort :: Ord a => [a] -> [a]
sort = sortBy compare

sortOn :: Ord b => (a -> b) -> [a] -> [a]
sortOn key = map snd . sortBy (comparing fst) . map (\x -> (key x, x))

-- A stable merge sort, from the bottom up.
sortBy :: (a -> a -> Ordering) -> [a] -> [a]
sortBy order = mergeAll . map singleton
  where
    mergeAll [] = []
    mergeAll [run] = run
    mergeAll runs = mergeAll (mergePairs runs)
    mergePairs (first : second : rest) = mergeBy order first second : mergePairs rest
    mergePairs runs = runs

mergeBy :: (a -> a -> Ordering) -> [a] -> [a] -> [a]
mergeBy _ [] right = right
mergeBy _ left [] = left
mergeBy order left@(x : xs) right@(y : ys) = case order x y of
  GT -> y : mergeBy order left ys
  _ -> x : mergeBy order xs right

insert :: Ord a => a -> [a] -> [a]
insert = insertBy compare

insertBy :: (a -> a -> Ordering) -> a -> [a] -> [a]
insertBy order x = mergeBy order [x]
