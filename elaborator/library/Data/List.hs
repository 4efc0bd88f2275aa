module Data.List
  ( List, (++), head, last, tail, init, uncons, unsnoc, singleton, null, length, (!!), (!?),
    map, reverse, intersperse, intercalate, transpose, subsequences, permutations,
    foldl, foldl', foldl1, foldl1', foldr, foldr1, concat, concatMap, and, or, any, all, sum,
    product, maximum, minimum, maximumBy, minimumBy,
    scanl, scanl', scanl1, scanr, scanr1, mapAccumL, mapAccumR, iterate, iterate', repeat,
    replicate, cycle, unfoldr,
    take, drop, splitAt, takeWhile, dropWhile, dropWhileEnd, span, break, stripPrefix, group,
    groupBy, inits, tails,
    isPrefixOf, isSuffixOf, isInfixOf, isSubsequenceOf, elem, notElem, lookup, find, filter,
    partition, elemIndex, elemIndices, findIndex, findIndices,
    zip, zip3, zip4, zip5, zip6, zip7, zipWith, zipWith3, zipWith4, zipWith5, zipWith6, zipWith7,
    unzip, unzip3, unzip4, unzip5, unzip6, unzip7, lines, words, unlines, unwords,
    nub, nubBy, delete, deleteBy, (\\), deleteFirstsBy, union, unionBy, intersect, intersectBy,
    sort, sortBy, sortOn, insert, insertBy,
    genericLength, genericTake, genericDrop, genericSplitAt, genericIndex, genericReplicate
  ) where

import Internal

type List = []

unsnoc :: [a] -> Maybe ([a], a)
unsnoc items = if null items then Nothing else Just (init items, last items)

infixl 9 !?
(!?) :: [a] -> Int -> Maybe a
items !? position = if position < 0 then Nothing else listToMaybe (drop position items)
