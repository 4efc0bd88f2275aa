-- The monad of Control.Monad.ST.
module Internal.State where

import Internal

-- Given what follows the computation, runs both.
type role ST nominal representational
newtype ST s a = ST {runSTThen :: forall r. (a -> r) -> r}

instance Functor (ST s) where
  fmap = liftM

instance Applicative (ST s) where
  pure x = ST (\next -> next x)
  (<*>) = ap

instance Monad (ST s) where
  first >>= second = ST (\next -> runSTThen first (\x -> runSTThen (second x) next))

instance MonadFix (ST s) where
  mfix f = ST (fixThen (\x -> runSTThen (f x)))

instance Semigroup a => Semigroup (ST s a) where
  (<>) = liftA2 (<>)

instance Monoid a => Monoid (ST s a) where
  mempty = pure mempty
