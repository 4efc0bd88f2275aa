-- References that one computation keeps to itself.
module Data.STRef (STRef, newSTRef, readSTRef, writeSTRef, modifySTRef, modifySTRef') where

import Internal
import Internal.State

type role STRef nominal representational
newtype STRef s a = STRef (Reference a)
  deriving (Eq)

newSTRef :: a -> ST s (STRef s a)
newSTRef x = ST (\next -> newReference x (next . STRef))

readSTRef :: STRef s a -> ST s a
readSTRef (STRef reference) = ST (readReference reference)

writeSTRef :: STRef s a -> a -> ST s ()
writeSTRef (STRef reference) x = ST (\next -> writeReference reference x (next ()))

modifySTRef :: STRef s a -> (a -> a) -> ST s ()
modifySTRef reference f = readSTRef reference >>= writeSTRef reference . f

modifySTRef' :: STRef s a -> (a -> a) -> ST s ()
modifySTRef' reference f = readSTRef reference >>= \x -> writeSTRef reference $! f x
