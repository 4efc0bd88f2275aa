module Data.Traversable
  ( Traversable (..), for, forM, mapAccumL, mapAccumR, mapAccumM, forAccumM, fmapDefault,
    foldMapDefault
  ) where

import Internal

mapAccumM :: (Monad m, Traversable t) => (s -> a -> m (s, b)) -> s -> t a -> m (s, t b)
mapAccumM step start items = forAccumM start items step

forAccumM :: (Monad m, Traversable t) => s -> t a -> (s -> a -> m (s, b)) -> m (s, t b)
forAccumM start items step = runStateful (traverse (Stateful . flip step) items) start

-- Passes a state from left to right, through a monad.
newtype Stateful s m a = Stateful {runStateful :: s -> m (s, a)}

instance Monad m => Functor (Stateful s m) where
  fmap = liftA

instance Monad m => Applicative (Stateful s m) where
  pure x = Stateful (\state -> return (state, x))
  Stateful left <*> Stateful right = Stateful (left >=> \(state, f) -> fmap f <$> right state)
