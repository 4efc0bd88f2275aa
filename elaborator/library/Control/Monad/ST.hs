-- Computations with references of their own.
module Control.Monad.ST (ST, runST, fixST, RealWorld, stToIO) where

import Internal
import Internal.State

data RealWorld

runST :: (forall s. ST s a) -> a
runST action = runSTThen action id

stToIO :: ST RealWorld a -> IO a
stToIO action = PrimIO (runSTThen action)

fixST :: (a -> ST s a) -> ST s a
fixST = mfix
