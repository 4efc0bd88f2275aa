-- The instances of tuples of eight to fifteen fields. Each compares as a pair of narrower tuples.
module Internal.WideTuples where

import Internal

halves8 :: (a, b, c, d, e, f, g, h) -> ((a, b, c, d), (e, f, g, h))
halves8 (a, b, c, d, e, f, g, h) = ((a, b, c, d), (e, f, g, h))

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h) => Eq (a, b, c, d, e, f, g, h) where
  (==) = (==) `on` halves8

instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h)
    => Ord (a, b, c, d, e, f, g, h) where
  compare = comparing halves8

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h)
    => Show (a, b, c, d, e, f, g, h) where
  showsPrec _ (a, b, c, d, e, f, g, h) = showBetween '(' ')' id
    [shows a, shows b, shows c, shows d, shows e, shows f, shows g, shows h]

halves9 :: (a, b, c, d, e, f, g, h, i) -> ((a, b, c, d), (e, f, g, h, i))
halves9 (a, b, c, d, e, f, g, h, i) = ((a, b, c, d), (e, f, g, h, i))

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i)
    => Eq (a, b, c, d, e, f, g, h, i) where
  (==) = (==) `on` halves9

instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i)
    => Ord (a, b, c, d, e, f, g, h, i) where
  compare = comparing halves9

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i)
    => Show (a, b, c, d, e, f, g, h, i) where
  showsPrec _ (a, b, c, d, e, f, g, h, i) = showBetween '(' ')' id
    [shows a, shows b, shows c, shows d, shows e, shows f, shows g, shows h, shows i]

halves10 :: (a, b, c, d, e, f, g, h, i, j) -> ((a, b, c, d, e), (f, g, h, i, j))
halves10 (a, b, c, d, e, f, g, h, i, j) = ((a, b, c, d, e), (f, g, h, i, j))

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j)
    => Eq (a, b, c, d, e, f, g, h, i, j) where
  (==) = (==) `on` halves10

instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j)
    => Ord (a, b, c, d, e, f, g, h, i, j) where
  compare = comparing halves10

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j)
    => Show (a, b, c, d, e, f, g, h, i, j) where
  showsPrec _ (a, b, c, d, e, f, g, h, i, j) = showBetween '(' ')' id
    [shows a, shows b, shows c, shows d, shows e, shows f, shows g, shows h, shows i, shows j]

halves11 :: (a, b, c, d, e, f, g, h, i, j, k) -> ((a, b, c, d, e), (f, g, h, i, j, k))
halves11 (a, b, c, d, e, f, g, h, i, j, k) = ((a, b, c, d, e), (f, g, h, i, j, k))

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j, Eq k)
    => Eq (a, b, c, d, e, f, g, h, i, j, k) where
  (==) = (==) `on` halves11

instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j, Ord k)
    => Ord (a, b, c, d, e, f, g, h, i, j, k) where
  compare = comparing halves11

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j, Show k)
    => Show (a, b, c, d, e, f, g, h, i, j, k) where
  showsPrec _ (a, b, c, d, e, f, g, h, i, j, k) = showBetween '(' ')' id
    [shows a, shows b, shows c, shows d, shows e, shows f, shows g, shows h, shows i, shows j,
     shows k]

halves12 :: (a, b, c, d, e, f, g, h, i, j, k, l) -> ((a, b, c, d, e, f), (g, h, i, j, k, l))
halves12 (a, b, c, d, e, f, g, h, i, j, k, l) = ((a, b, c, d, e, f), (g, h, i, j, k, l))

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j, Eq k, Eq l)
    => Eq (a, b, c, d, e, f, g, h, i, j, k, l) where
  (==) = (==) `on` halves12

instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j, Ord k, Ord l)
    => Ord (a, b, c, d, e, f, g, h, i, j, k, l) where
  compare = comparing halves12

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j, Show k,
    Show l) => Show (a, b, c, d, e, f, g, h, i, j, k, l) where
  showsPrec _ (a, b, c, d, e, f, g, h, i, j, k, l) = showBetween '(' ')' id
    [shows a, shows b, shows c, shows d, shows e, shows f, shows g, shows h, shows i, shows j,
     shows k, shows l]

halves13 :: (a, b, c, d, e, f, g, h, i, j, k, l, m) -> ((a, b, c, d, e, f), (g, h, i, j, k, l, m))
halves13 (a, b, c, d, e, f, g, h, i, j, k, l, m) = ((a, b, c, d, e, f), (g, h, i, j, k, l, m))

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j, Eq k, Eq l, Eq m)
    => Eq (a, b, c, d, e, f, g, h, i, j, k, l, m) where
  (==) = (==) `on` halves13

instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j, Ord k, Ord l, Ord m)
    => Ord (a, b, c, d, e, f, g, h, i, j, k, l, m) where
  compare = comparing halves13

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j, Show k,
    Show l, Show m) => Show (a, b, c, d, e, f, g, h, i, j, k, l, m) where
  showsPrec _ (a, b, c, d, e, f, g, h, i, j, k, l, m) = showBetween '(' ')' id
    [shows a, shows b, shows c, shows d, shows e, shows f, shows g, shows h, shows i, shows j,
     shows k, shows l, shows m]

halves14 :: (a, b, c, d, e, f, g, h, i, j, k, l, m, n)
  -> ((a, b, c, d, e, f, g), (h, i, j, k, l, m, n))
halves14 (a, b, c, d, e, f, g, h, i, j, k, l, m, n) = ((a, b, c, d, e, f, g), (h, i, j, k, l, m, n))

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j, Eq k, Eq l, Eq m, Eq n)
    => Eq (a, b, c, d, e, f, g, h, i, j, k, l, m, n) where
  (==) = (==) `on` halves14

instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j, Ord k, Ord l, Ord m,
    Ord n) => Ord (a, b, c, d, e, f, g, h, i, j, k, l, m, n) where
  compare = comparing halves14

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j, Show k,
    Show l, Show m, Show n) => Show (a, b, c, d, e, f, g, h, i, j, k, l, m, n) where
  showsPrec _ (a, b, c, d, e, f, g, h, i, j, k, l, m, n) = showBetween '(' ')' id
    [shows a, shows b, shows c, shows d, shows e, shows f, shows g, shows h, shows i, shows j,
     shows k, shows l, shows m, shows n]

halves15 :: (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o)
  -> ((a, b, c, d, e, f, g), (h, i, j, k, l, m, n, o))
halves15 (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) =
  ((a, b, c, d, e, f, g), (h, i, j, k, l, m, n, o))

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j, Eq k, Eq l, Eq m, Eq n, Eq o)
    => Eq (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) where
  (==) = (==) `on` halves15

instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j, Ord k, Ord l, Ord m,
    Ord n, Ord o) => Ord (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) where
  compare = comparing halves15

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j, Show k,
    Show l, Show m, Show n, Show o) => Show (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) where
  showsPrec _ (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) = showBetween '(' ')' id
    [shows a, shows b, shows c, shows d, shows e, shows f, shows g, shows h, shows i, shows j,
     shows k, shows l, shows m, shows n, shows o]
