-- The standard functors and monads.
module Internal.Functors where

import Internal

-- Lists

instance Functor [] where
  fmap = map

instance Applicative [] where
  pure x = [x]
  functions <*> arguments = foldrList (\f rest -> map f arguments ++ rest) [] functions

instance Monad [] where
  items >>= next = foldrList (\x rest -> next x ++ rest) [] items

instance MonadFail [] where
  fail _ = []

instance Alternative [] where
  empty = []
  (<|>) = (++)

instance MonadPlus []

instance MonadFix [] where
  mfix f = case fix (f . head) of
    [] -> []
    x : _ -> x : mfix (tail . f)

-- Maybe

instance Functor Maybe where
  fmap _ Nothing = Nothing
  fmap f (Just x) = Just (f x)

instance Applicative Maybe where
  pure = Just
  Nothing <*> _ = Nothing
  Just f <*> argument = fmap f argument

instance Monad Maybe where
  Nothing >>= _ = Nothing
  Just x >>= next = next x

instance MonadFail Maybe where
  fail _ = Nothing

instance Alternative Maybe where
  empty = Nothing
  Nothing <|> other = other
  found <|> _ = found

instance MonadPlus Maybe

instance MonadFix Maybe where
  mfix f = fix (f . fromJust)

-- Either

instance Functor (Either e) where
  fmap _ (Left e) = Left e
  fmap f (Right x) = Right (f x)

instance Applicative (Either e) where
  pure = Right
  Left e <*> _ = Left e
  Right f <*> argument = fmap f argument

instance Monad (Either e) where
  Left e >>= _ = Left e
  Right x >>= next = next x

instance MonadFix (Either e) where
  mfix f = fix (f . fromRight (error "mfix Either: Left"))

-- Functions

instance Functor ((->) r) where
  fmap = (.)

instance Applicative ((->) r) where
  pure = const
  f <*> g = \r -> f r (g r)

instance Monad ((->) r) where
  f >>= next = \r -> next (f r) r

instance MonadFix ((->) r) where
  mfix f = \r -> fix (\x -> f x r)

-- Identity

newtype Identity a = Identity {runIdentity :: a}
  deriving (Eq, Ord, Bounded)

instance Show a => Show (Identity a) where
  showsPrec precedence (Identity x) = showApplied "Identity" precedence x

instance Semigroup a => Semigroup (Identity a) where
  Identity x <> Identity y = Identity (x <> y)

instance Monoid a => Monoid (Identity a) where
  mempty = Identity mempty

instance Num a => Num (Identity a) where
  Identity x + Identity y = Identity (x + y)
  Identity x - Identity y = Identity (x - y)
  Identity x * Identity y = Identity (x * y)
  abs (Identity x) = Identity (abs x)
  signum (Identity x) = Identity (signum x)
  fromInteger n = Identity (fromInteger n)

instance Functor Identity where
  fmap f (Identity x) = Identity (f x)

instance Applicative Identity where
  pure = Identity
  Identity f <*> Identity x = Identity (f x)

instance Monad Identity where
  Identity x >>= next = next x

instance MonadFix Identity where
  mfix f = fix (f . runIdentity)

instance Foldable Identity where
  foldr f end (Identity x) = f x end

instance Traversable Identity where
  traverse f (Identity x) = fmap Identity (f x)

-- Const

newtype Const a b = Const {getConst :: a}
  deriving (Eq, Ord, Bounded)

instance Show a => Show (Const a b) where
  showsPrec precedence (Const x) = showApplied "Const" precedence x

instance Semigroup a => Semigroup (Const a b) where
  Const x <> Const y = Const (x <> y)

instance Monoid a => Monoid (Const a b) where
  mempty = Const mempty

instance Functor (Const m) where
  fmap _ (Const x) = Const x

instance Monoid m => Applicative (Const m) where
  pure _ = Const mempty
  Const x <*> Const y = Const (x <> y)

instance Foldable (Const m) where
  foldr _ end _ = end

instance Traversable (Const m) where
  traverse _ (Const x) = pure (Const x)

-- ZipList

newtype ZipList a = ZipList {getZipList :: [a]}
  deriving (Eq, Ord, Show, Read, Traversable)

instance Functor ZipList where
  fmap f (ZipList xs) = ZipList (map f xs)

instance Applicative ZipList where
  pure x = ZipList (repeat x)
  liftA2 f (ZipList xs) (ZipList ys) = ZipList (zipWith f xs ys)

instance Alternative ZipList where
  empty = ZipList []
  ZipList xs <|> ZipList ys = ZipList (xs ++ drop (length xs) ys)

instance Foldable ZipList where
  foldr f end (ZipList xs) = foldrList f end xs

-- WrappedMonad

newtype WrappedMonad m a = WrapMonad {unwrapMonad :: m a}

instance Monad m => Functor (WrappedMonad m) where
  fmap f (WrapMonad action) = WrapMonad (liftM f action)

instance Monad m => Applicative (WrappedMonad m) where
  pure x = WrapMonad (return x)
  WrapMonad function <*> WrapMonad argument = WrapMonad (ap function argument)

instance Monad m => Monad (WrappedMonad m) where
  WrapMonad action >>= next = WrapMonad (action >>= unwrapMonad . next)

instance MonadPlus m => Alternative (WrappedMonad m) where
  empty = WrapMonad mzero
  WrapMonad one <|> WrapMonad other = WrapMonad (mplus one other)
