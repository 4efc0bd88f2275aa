-- A dependency finds the types that an expression leaves open. It needs no evidence.
{-# LANGUAGE FunctionalDependencies, UndecidableInstances #-}
module FunctionalDependencies where

class Monad m => MonadState s m | m -> s where
  get :: m s
  put :: s -> m ()

newtype State s a = State (s -> (a, s))
  deriving Functor

instance Applicative (State s) where
  pure x = State (x,)
  mf <*> mx = mf >>= (<$> mx)

instance Monad (State s) where
  State step >>= next = State (\s -> let (x, t) = step s; State rest = next x in rest t)

instance MonadState s (State s) where
  get = State (\s -> (s, s))
  put s = State (const ((), s))

-- Only the dependency says that `get` and `put` are about one type.
tick () = get >>= put . succ

result :: Char
result = let State run = tick () >> tick () in snd (run 'a')
