-- Computations that have an input and an output.
module Control.Arrow
  ( Arrow (..), Kleisli (..), returnA, (^>>), (>>^), (>>>), (<<<), (<<^), (^<<),
    ArrowZero (..), ArrowPlus (..), ArrowChoice (..), ArrowApply (..), ArrowMonad (..), leftApp,
    ArrowLoop (..)
  ) where

import Control.Applicative (Alternative (..))
import Control.Category (Category, (<<<), (>>>))
import qualified Control.Category as Category
import Control.Monad
import Control.Monad.Fix

infixr 3 ***
infixr 3 &&&
class Category a => Arrow a where
  arr :: (b -> c) -> a b c
  first :: a b c -> a (b, d) (c, d)
  first f = f *** returnA
  second :: a b c -> a (d, b) (d, c)
  second f = returnA *** f
  (***) :: a b c -> a b' c' -> a (b, b') (c, c')
  f *** g = first f >>> arr swapLazily >>> first g >>> arr swapLazily
  (&&&) :: a b c -> a b c' -> a b (c, c')
  f &&& g = (\x -> (x, x)) ^>> f *** g

swapLazily :: (a, b) -> (b, a)
swapLazily pair = (snd pair, fst pair)

class Arrow a => ArrowZero a where
  zeroArrow :: a b c

infixr 5 <+>
class ArrowZero a => ArrowPlus a where
  (<+>) :: a b c -> a b c -> a b c

infixr 2 +++
infixr 2 |||
class Arrow a => ArrowChoice a where
  left :: a b c -> a (Either b d) (Either c d)
  left f = f +++ returnA
  right :: a b c -> a (Either d b) (Either d c)
  right f = returnA +++ f
  (+++) :: a b c -> a b' c' -> a (Either b b') (Either c c')
  f +++ g = left f >>> arr (either Right Left) >>> left g >>> arr (either Right Left)
  (|||) :: a b d -> a c d -> a (Either b c) d
  f ||| g = f +++ g >>^ either id id

class Arrow a => ArrowApply a where
  app :: a (a b c, b) c

class Arrow a => ArrowLoop a where
  loop :: a (b, d) (c, d) -> a b c

returnA :: Arrow a => a b b
returnA = Category.id

infixr 1 ^>>
(^>>) :: Arrow a => (b -> c) -> a c d -> a b d
f ^>> arrow = arr f >>> arrow

infixr 1 >>^
(>>^) :: Arrow a => a b c -> (c -> d) -> a b d
arrow >>^ f = arrow >>> arr f

infixr 1 <<^
(<<^) :: Arrow a => a c d -> (b -> c) -> a b d
arrow <<^ f = f ^>> arrow

infixr 1 ^<<
(^<<) :: Arrow a => (c -> d) -> a b c -> a b d
f ^<< arrow = arrow >>^ f

leftApp :: ArrowApply a => a b c -> a (Either b d) (Either c d)
leftApp f = (\input -> (either transformed unchanged input, ())) ^>> app
  where
    transformed x = const x ^>> f >>^ Left
    unchanged y = arr (const (Right y))

-- Functions

instance Arrow (->) where
  arr f = f
  f *** g = \pair -> (f (fst pair), g (snd pair))

instance ArrowChoice (->) where
  f +++ g = either (Left . f) (Right . g)

instance ArrowApply (->) where
  app (f, x) = f x

instance ArrowLoop (->) where
  loop f x = fst (fix (\result -> f (x, snd result)))

-- Functions into a monad

newtype Kleisli m a b = Kleisli {runKleisli :: a -> m b}
  deriving (Functor)

instance Monad m => Category (Kleisli m) where
  id = Kleisli return
  Kleisli later . Kleisli earlier = Kleisli (earlier >=> later)

instance Monad m => Arrow (Kleisli m) where
  arr f = Kleisli (return . f)
  Kleisli f *** Kleisli g = Kleisli (\pair -> liftM2 (,) (f (fst pair)) (g (snd pair)))

instance MonadPlus m => ArrowZero (Kleisli m) where
  zeroArrow = Kleisli (const mzero)

instance MonadPlus m => ArrowPlus (Kleisli m) where
  (<+>) = mplus

instance Monad m => ArrowChoice (Kleisli m) where
  Kleisli f +++ Kleisli g = Kleisli (either (liftM Left . f) (liftM Right . g))

instance Monad m => ArrowApply (Kleisli m) where
  app = Kleisli (uncurry runKleisli)

instance MonadFix m => ArrowLoop (Kleisli m) where
  loop (Kleisli f) = Kleisli (\x -> liftM fst (mfix (\result -> f (x, snd result))))

instance Applicative m => Applicative (Kleisli m a) where
  pure x = Kleisli (const (pure x))
  Kleisli f <*> Kleisli g = Kleisli (liftA2 (<*>) f g)

instance Alternative m => Alternative (Kleisli m a) where
  empty = Kleisli (const empty)
  Kleisli f <|> Kleisli g = Kleisli (liftA2 (<|>) f g)

instance Monad m => Monad (Kleisli m a) where
  Kleisli f >>= next = Kleisli (\input -> f input >>= \x -> runKleisli (next x) input)

instance MonadPlus m => MonadPlus (Kleisli m a)

-- Arrows without an input

newtype ArrowMonad a b = ArrowMonad (a () b)

instance Arrow a => Functor (ArrowMonad a) where
  fmap f (ArrowMonad arrow) = ArrowMonad (arrow >>^ f)

instance Arrow a => Applicative (ArrowMonad a) where
  pure x = ArrowMonad (arr (const x))
  liftA2 f (ArrowMonad one) (ArrowMonad other) = ArrowMonad (one &&& other >>^ uncurry f)

instance ArrowPlus a => Alternative (ArrowMonad a) where
  empty = ArrowMonad zeroArrow
  ArrowMonad one <|> ArrowMonad other = ArrowMonad (one <+> other)

instance ArrowApply a => Monad (ArrowMonad a) where
  ArrowMonad arrow >>= next = ArrowMonad (arrow >>> start . next ^>> app)
    where
      start (ArrowMonad rest) = (rest, ())

instance (ArrowApply a, ArrowPlus a) => MonadPlus (ArrowMonad a)
