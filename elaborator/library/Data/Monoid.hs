module Data.Monoid
  ( Monoid (..), (<>),
    Dual (..), Endo (..), All (..), Any (..), Sum (..), Product (..), First (..), Last (..),
    Alt (..), Ap (..)
  ) where

import Internal

deriving newtype instance Applicative f => Applicative (Alt f)
deriving newtype instance Alternative f => Alternative (Alt f)
deriving newtype instance Monad f => Monad (Alt f)
deriving newtype instance MonadPlus f => MonadPlus (Alt f)

deriving newtype instance Applicative f => Applicative (Ap f)
deriving newtype instance Alternative f => Alternative (Ap f)
deriving newtype instance Monad f => Monad (Ap f)
deriving newtype instance MonadFail f => MonadFail (Ap f)
deriving newtype instance MonadPlus f => MonadPlus (Ap f)

deriving newtype instance Enum (f a) => Enum (Alt f a)
deriving newtype instance Num (f a) => Num (Alt f a)
