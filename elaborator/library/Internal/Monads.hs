-- The classes from Functor to MonadFix, and the functions over them.
module Internal.Monads where

import Internal

infixl 4 <$
class Functor f where
  fmap :: (a -> b) -> f a -> f b
  (<$) :: a -> f b -> f a
  x <$ action = fmap (\_ -> x) action

infixl 4 <*>
infixl 4 *>
infixl 4 <*
class Functor f => Applicative f where
  pure :: a -> f a
  (<*>) :: f (a -> b) -> f a -> f b
  (<*>) = liftA2 (\f x -> f x)
  liftA2 :: (a -> b -> c) -> f a -> f b -> f c
  liftA2 f first second = fmap f first <*> second
  (*>) :: f a -> f b -> f b
  (*>) = liftA2 (\_ y -> y)
  (<*) :: f a -> f b -> f a
  (<*) = liftA2 (\x _ -> x)

infixl 1 >>=
infixl 1 >>
class Applicative m => Monad m where
  (>>=) :: m a -> (a -> m b) -> m b
  (>>) :: m a -> m b -> m b
  first >> second = first >>= \_ -> second
  return :: a -> m a
  return = pure

class Monad m => MonadFail m where
  fail :: String -> m a

infixl 3 <|>
class Applicative f => Alternative f where
  empty :: f a
  (<|>) :: f a -> f a -> f a
  some :: f a -> f [a]
  some item = liftA2 (:) item (many item)
  many :: f a -> f [a]
  many item = let items = liftA2 (:) item items <|> pure [] in items

class (Alternative m, Monad m) => MonadPlus m where
  mzero :: m a
  mzero = empty
  mplus :: m a -> m a -> m a
  mplus = (<|>)

class Monad m => MonadFix m where
  mfix :: (a -> m a) -> m a

-- Over functors

infixl 4 <$>
(<$>) :: Functor f => (a -> b) -> f a -> f b
(<$>) = fmap

infixl 1 <&>
(<&>) :: Functor f => f a -> (a -> b) -> f b
action <&> f = fmap f action

infixl 4 $>
($>) :: Functor f => f a -> b -> f b
action $> x = x <$ action

void :: Functor f => f a -> f ()
void action = () <$ action

-- Over applicative functors

infixl 4 <**>
(<**>) :: Applicative f => f a -> f (a -> b) -> f b
(<**>) = liftA2 (\x f -> f x)

liftA :: Applicative f => (a -> b) -> f a -> f b
liftA f action = pure f <*> action

liftA3 :: Applicative f => (a -> b -> c -> d) -> f a -> f b -> f c -> f d
liftA3 f first second third = liftA2 f first second <*> third

when :: Applicative f => Bool -> f () -> f ()
when condition action = if condition then action else pure ()

unless :: Applicative f => Bool -> f () -> f ()
unless condition = when (not condition)

forever :: Applicative f => f a -> f b
forever action = action *> forever action

filterM :: Applicative m => (a -> m Bool) -> [a] -> m [a]
filterM keep = foldrList (\x -> liftA2 (bool id (x :)) (keep x)) (pure [])

replicateM :: Applicative m => Int -> m a -> m [a]
replicateM n action = sequenceA (replicate n action)

replicateM_ :: Applicative m => Int -> m a -> m ()
replicateM_ n action = sequenceA_ (replicate n action)

zipWithM :: Applicative m => (a -> b -> m c) -> [a] -> [b] -> m [c]
zipWithM f xs ys = sequenceA (zipWith f xs ys)

zipWithM_ :: Applicative m => (a -> b -> m c) -> [a] -> [b] -> m ()
zipWithM_ f xs ys = sequenceA_ (zipWith f xs ys)

mapAndUnzipM :: Applicative m => (a -> m (b, c)) -> [a] -> m ([b], [c])
mapAndUnzipM f items = fmap unzip (traverse f items)

guard :: Alternative f => Bool -> f ()
guard condition = if condition then pure () else empty

optional :: Alternative f => f a -> f (Maybe a)
optional action = fmap Just action <|> pure Nothing

-- Over monads

infixr 1 =<<
(=<<) :: Monad m => (a -> m b) -> m a -> m b
next =<< action = action >>= next

infixr 1 >=>
(>=>) :: Monad m => (a -> m b) -> (b -> m c) -> a -> m c
(>=>) first second x = first x >>= second

infixr 1 <=<
(<=<) :: Monad m => (b -> m c) -> (a -> m b) -> a -> m c
second <=< first = first >=> second

infixl 4 <$!>
(<$!>) :: Monad m => (a -> b) -> m a -> m b
f <$!> action = action >>= \x -> return $! f x

join :: Monad m => m (m a) -> m a
join nested = nested >>= id

ap :: Monad m => m (a -> b) -> m a -> m b
ap function argument = function >>= \f -> liftM f argument

liftM :: Monad m => (a -> r) -> m a -> m r
liftM f action = action >>= \x -> return (f x)

liftM2 :: Monad m => (a -> b -> r) -> m a -> m b -> m r
liftM2 f a b = a >>= \x -> liftM (f x) b

liftM3 :: Monad m => (a -> b -> c -> r) -> m a -> m b -> m c -> m r
liftM3 f a b c = liftM2 f a b `ap` c

liftM4 :: Monad m => (a -> b -> c -> d -> r) -> m a -> m b -> m c -> m d -> m r
liftM4 f a b c d = liftM3 f a b c `ap` d

liftM5 :: Monad m => (a -> b -> c -> d -> e -> r) -> m a -> m b -> m c -> m d -> m e -> m r
liftM5 f a b c d e = liftM4 f a b c d `ap` e

mfilter :: MonadPlus m => (a -> Bool) -> m a -> m a
mfilter keep action = action >>= \x -> if keep x then return x else mzero
