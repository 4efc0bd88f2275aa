-- Foldable and Traversable.
module Internal.Folds where

import Internal

infix 4 `elem`
class Foldable t where
  fold :: Monoid m => t m -> m
  fold = foldMap id
  foldMap :: Monoid m => (a -> m) -> t a -> m
  foldMap f = foldr (\x rest -> f x <> rest) mempty
  foldMap' :: Monoid m => (a -> m) -> t a -> m
  foldMap' f = foldl' (\total x -> total <> f x) mempty
  foldr :: (a -> b -> b) -> b -> t a -> b
  foldr f end items = appEndo (foldMap (Endo . f) items) end
  foldr' :: (a -> b -> b) -> b -> t a -> b
  foldr' f end items = foldlList' (flip f) end (reverse (toList items))
  foldl :: (b -> a -> b) -> b -> t a -> b
  foldl f start items = foldlList f start (toList items)
  foldl' :: (b -> a -> b) -> b -> t a -> b
  foldl' f start items = foldlList' f start (toList items)
  foldr1 :: (a -> a -> a) -> t a -> a
  foldr1 f = fromFirst "foldr1" combine
    where
      combine x [] = x
      combine x (y : ys) = f x (combine y ys)
  foldl1 :: (a -> a -> a) -> t a -> a
  foldl1 f = fromFirst "foldl1" (foldlList f)
  toList :: t a -> [a]
  toList = foldr (:) []
  null :: t a -> Bool
  null = foldr (\_ _ -> False) True
  length :: t a -> Int
  length = foldl' (\count _ -> count + 1) 0
  elem :: Eq a => a -> t a -> Bool
  elem x = any (x ==)
  maximum :: Ord a => t a -> a
  maximum = fromFirst "maximum" (foldlList' max)
  minimum :: Ord a => t a -> a
  minimum = fromFirst "minimum" (foldlList' min)
  sum :: Num a => t a -> a
  sum = foldl' (+) 0
  product :: Num a => t a -> a
  product = foldl' (*) 1

-- Passes on the first item and the others, for the named function that needs at least one.
fromFirst :: Foldable t => String -> (a -> [a] -> b) -> t a -> b
fromFirst function use items = case toList items of
  [] -> emptyList function
  x : xs -> use x xs

instance Foldable [] where
  foldr = foldrList
  toList items = items

instance Foldable Maybe where
  foldr f end = maybe end (\x -> f x end)

instance Foldable (Either e) where
  foldr f end = either (const end) (\x -> f x end)

foldl1' :: (a -> a -> a) -> [a] -> a
foldl1' f = fromFirst "foldl1'" (foldlList' f)

concat :: Foldable t => t [a] -> [a]
concat = foldr (++) []

concatMap :: Foldable t => (a -> [b]) -> t a -> [b]
concatMap f = foldr (\x rest -> f x ++ rest) []

and :: Foldable t => t Bool -> Bool
and = foldr (&&) True

or :: Foldable t => t Bool -> Bool
or = foldr (||) False

any :: Foldable t => (a -> Bool) -> t a -> Bool
any test items = anyList test (toList items)

all :: Foldable t => (a -> Bool) -> t a -> Bool
all test = foldr (\x rest -> test x && rest) True

infix 4 `notElem`
notElem :: (Foldable t, Eq a) => a -> t a -> Bool
notElem x items = not (elem x items)

find :: Foldable t => (a -> Bool) -> t a -> Maybe a
find test = foldr (\x rest -> if test x then Just x else rest) Nothing

maximumBy :: Foldable t => (a -> a -> Ordering) -> t a -> a
maximumBy order = fromFirst "maximumBy" (foldlList' (\x y -> if order x y == GT then x else y))

minimumBy :: Foldable t => (a -> a -> Ordering) -> t a -> a
minimumBy order = fromFirst "minimumBy" (foldlList' (\x y -> if order x y == GT then y else x))

-- Folding actions

traverse_ :: (Foldable t, Applicative f) => (a -> f b) -> t a -> f ()
traverse_ f = foldr (\x rest -> f x *> rest) (pure ())

for_ :: (Foldable t, Applicative f) => t a -> (a -> f b) -> f ()
for_ items f = traverse_ f items

sequenceA_ :: (Foldable t, Applicative f) => t (f a) -> f ()
sequenceA_ = traverse_ id

mapM_ :: (Foldable t, Monad m) => (a -> m b) -> t a -> m ()
mapM_ f = foldr (\x rest -> f x >> rest) (return ())

forM_ :: (Foldable t, Monad m) => t a -> (a -> m b) -> m ()
forM_ items f = mapM_ f items

sequence_ :: (Foldable t, Monad m) => t (m a) -> m ()
sequence_ = mapM_ id

asum :: (Foldable t, Alternative f) => t (f a) -> f a
asum = foldr (<|>) empty

msum :: (Foldable t, MonadPlus m) => t (m a) -> m a
msum = foldr mplus mzero

foldlM :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m b
foldlM f start items = foldr (\x next total -> f total x >>= next) return items start

foldrM :: (Foldable t, Monad m) => (a -> b -> m b) -> b -> t a -> m b
foldrM f end items = foldlM (flip f) end (reverse (toList items))

foldM :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m b
foldM = foldlM

foldM_ :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m ()
foldM_ f start items = foldlM f start items >> return ()

-- Traversing

class (Functor t, Foldable t) => Traversable t where
  traverse :: Applicative f => (a -> f b) -> t a -> f (t b)
  traverse f items = sequenceA (fmap f items)
  sequenceA :: Applicative f => t (f a) -> f (t a)
  sequenceA = traverse id
  mapM :: Monad m => (a -> m b) -> t a -> m (t b)
  mapM = traverse
  sequence :: Monad m => t (m a) -> m (t a)
  sequence = sequenceA

instance Traversable [] where
  traverse f = foldrList (\x rest -> liftA2 (:) (f x) rest) (pure [])

instance Traversable Maybe where
  traverse f = maybe (pure Nothing) (fmap Just . f)

instance Traversable (Either e) where
  traverse f = either (pure . Left) (fmap Right . f)

for :: (Traversable t, Applicative f) => t a -> (a -> f b) -> f (t b)
for items f = traverse f items

forM :: (Traversable t, Monad m) => t a -> (a -> m b) -> m (t b)
forM items f = mapM f items

fmapDefault :: Traversable t => (a -> b) -> t a -> t b
fmapDefault f = runIdentity . traverse (Identity . f)

foldMapDefault :: (Traversable t, Monoid m) => (a -> m) -> t a -> m
foldMapDefault f = getConst . traverse (Const . f)

mapAccumL :: Traversable t => (s -> a -> (s, b)) -> s -> t a -> (s, t b)
mapAccumL step start items = runForward (traverse (Forward . flip step) items) start

mapAccumR :: Traversable t => (s -> a -> (s, b)) -> s -> t a -> (s, t b)
mapAccumR step start items = runBackward (traverse (Backward . flip step) items) start

-- Passes a state from left to right.
newtype Forward s a = Forward {runForward :: s -> (s, a)}

instance Functor (Forward s) where
  fmap = liftA

instance Applicative (Forward s) where
  pure x = Forward (\state -> (state, x))
  liftA2 f (Forward left) (Forward right) = Forward (inTurn f left right)

-- Passes a state from right to left.
newtype Backward s a = Backward {runBackward :: s -> (s, a)}

instance Functor (Backward s) where
  fmap = liftA

instance Applicative (Backward s) where
  pure x = Backward (\state -> (state, x))
  liftA2 f (Backward left) (Backward right) = Backward (inTurn (flip f) right left)

inTurn :: (a -> b -> c) -> (s -> (s, a)) -> (s -> (s, b)) -> s -> (s, c)
inTurn f first second start = (end, f x y)
  where
    (middle, x) = first start
    (end, y) = second middle
