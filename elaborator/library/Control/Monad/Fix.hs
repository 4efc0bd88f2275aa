module Control.Monad.Fix (MonadFix (..), fix) where

import Internal
