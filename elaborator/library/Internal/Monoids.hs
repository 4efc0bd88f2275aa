-- Semigroups, monoids, and the wrappers that choose among them.
module Internal.Monoids where

import Internal

infixr 6 <>
class Semigroup a where
  (<>) :: a -> a -> a
  sconcat :: NonEmpty a -> a
  sconcat (x :| []) = x
  sconcat (x :| y : others) = x <> sconcat (y :| others)
  stimes :: Integral b => b -> a -> a
  stimes count x
    | count < 1 = error "stimes: positive multiplier expected"
    | count == 1 = x
    | even count = stimes (count `quot` 2) (x <> x)
    | otherwise = x <> stimes (count - 1) x

infixr 5 :|
data NonEmpty a = a :| [a]
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

class Semigroup a => Monoid a where
  mempty :: a
  mempty = mconcat []
  mappend :: a -> a -> a
  mappend = (<>)
  mconcat :: [a] -> a
  mconcat = foldrList (<>) mempty

stimesMonoid :: (Integral b, Monoid a) => b -> a -> a
stimesMonoid count x
  | count < 0 = error "stimesMonoid: negative multiplier"
  | count == 0 = mempty
  | even count = stimesMonoid (count `quot` 2) (x <> x)
  | otherwise = x <> stimesMonoid (count - 1) x

instance Semigroup [a] where
  (<>) = (++)
  stimes = stimesMonoid

instance Monoid [a] where
  mempty = []

instance Semigroup Ordering where
  (<>) = thenCompare

instance Monoid Ordering where
  mempty = EQ

instance Semigroup a => Semigroup (Maybe a) where
  Nothing <> y = y
  x <> Nothing = x
  Just x <> Just y = Just (x <> y)
  stimes = stimesMonoid

instance Semigroup a => Monoid (Maybe a) where
  mempty = Nothing

instance Semigroup (Either a b) where
  Left _ <> y = y
  x <> _ = x

instance Semigroup b => Semigroup (a -> b) where
  f <> g = \x -> f x <> g x

instance Monoid b => Monoid (a -> b) where
  mempty = \_ -> mempty

newtype Endo a = Endo {appEndo :: a -> a}

instance Semigroup (Endo a) where
  Endo f <> Endo g = Endo (f . g)
  stimes = stimesMonoid

instance Monoid (Endo a) where
  mempty = Endo id

newtype Dual a = Dual {getDual :: a}
  deriving (Eq, Ord, Show, Read, Bounded, Foldable, Traversable)

instance Semigroup a => Semigroup (Dual a) where
  Dual x <> Dual y = Dual (y <> x)

instance Monoid a => Monoid (Dual a) where
  mempty = Dual mempty

instance Functor Dual where
  fmap f (Dual x) = Dual (f x)

instance Applicative Dual where
  pure = Dual
  Dual f <*> Dual x = Dual (f x)

instance Monad Dual where
  Dual x >>= next = next x

newtype All = All {getAll :: Bool}
  deriving (Eq, Ord, Show, Read, Bounded)

instance Semigroup All where
  All x <> All y = All (x && y)

instance Monoid All where
  mempty = All True

newtype Any = Any {getAny :: Bool}
  deriving (Eq, Ord, Show, Read, Bounded)

instance Semigroup Any where
  Any x <> Any y = Any (x || y)

instance Monoid Any where
  mempty = Any False

newtype Sum a = Sum {getSum :: a}
  deriving (Eq, Ord, Show, Read, Bounded, Foldable, Traversable)

instance Num a => Semigroup (Sum a) where
  (<>) = (+)
  stimes = stimesMonoid

instance Num a => Monoid (Sum a) where
  mempty = 0

instance Functor Sum where
  fmap f (Sum x) = Sum (f x)

instance Applicative Sum where
  pure = Sum
  Sum f <*> Sum x = Sum (f x)

instance Monad Sum where
  Sum x >>= next = next x

instance Num a => Num (Sum a) where
  Sum x + Sum y = Sum (x + y)
  Sum x - Sum y = Sum (x - y)
  Sum x * Sum y = Sum (x * y)
  abs (Sum x) = Sum (abs x)
  signum (Sum x) = Sum (signum x)
  fromInteger n = Sum (fromInteger n)

newtype Product a = Product {getProduct :: a}
  deriving (Eq, Ord, Show, Read, Bounded, Foldable, Traversable)

instance Num a => Semigroup (Product a) where
  (<>) = (*)
  stimes = stimesMonoid

instance Num a => Monoid (Product a) where
  mempty = 1

instance Functor Product where
  fmap f (Product x) = Product (f x)

instance Applicative Product where
  pure = Product
  Product f <*> Product x = Product (f x)

instance Monad Product where
  Product x >>= next = next x

instance Num a => Num (Product a) where
  Product x + Product y = Product (x + y)
  Product x - Product y = Product (x - y)
  Product x * Product y = Product (x * y)
  abs (Product x) = Product (abs x)
  signum (Product x) = Product (signum x)
  fromInteger n = Product (fromInteger n)

newtype First a = First {getFirst :: Maybe a}
  deriving (Eq, Ord, Show, Read, Foldable, Traversable)

instance Semigroup (First a) where
  First Nothing <> y = y
  x <> _ = x

instance Monoid (First a) where
  mempty = First Nothing

instance Functor First where
  fmap f (First x) = First (fmap f x)

instance Applicative First where
  pure x = First (Just x)
  First f <*> First x = First (f <*> x)

instance Monad First where
  First x >>= next = First (x >>= getFirst . next)

newtype Last a = Last {getLast :: Maybe a}
  deriving (Eq, Ord, Show, Read, Foldable, Traversable)

instance Semigroup (Last a) where
  x <> Last Nothing = x
  _ <> y = y

instance Monoid (Last a) where
  mempty = Last Nothing

instance Functor Last where
  fmap f (Last x) = Last (fmap f x)

instance Applicative Last where
  pure x = Last (Just x)
  Last f <*> Last x = Last (f <*> x)

instance Monad Last where
  Last x >>= next = Last (x >>= getLast . next)

newtype Alt f a = Alt {getAlt :: f a}
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

instance Alternative f => Semigroup (Alt f a) where
  Alt x <> Alt y = Alt (x <|> y)

instance Alternative f => Monoid (Alt f a) where
  mempty = Alt empty

newtype Ap f a = Ap {getAp :: f a}
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

instance (Applicative f, Semigroup a) => Semigroup (Ap f a) where
  Ap x <> Ap y = Ap (liftA2 (<>) x y)

instance (Applicative f, Monoid a) => Monoid (Ap f a) where
  mempty = Ap (pure mempty)

instance (Applicative f, Num a) => Num (Ap f a) where
  Ap x + Ap y = Ap (liftA2 (+) x y)
  Ap x * Ap y = Ap (liftA2 (*) x y)
  negate = fmap negate
  abs = fmap abs
  signum = fmap signum
  fromInteger = Ap . pure . fromInteger

instance (Applicative f, Bounded a) => Bounded (Ap f a) where
  minBound = Ap (pure minBound)
  maxBound = Ap (pure maxBound)
