module Control.Applicative
  ( Applicative (..), Alternative (..), Const (..), WrappedMonad (..), ZipList (..),
    (<$>), (<$), (<**>), liftA, liftA3, optional, asum
  ) where

import Internal
