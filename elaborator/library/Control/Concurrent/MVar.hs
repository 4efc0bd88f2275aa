-- Places that are full or empty. No other thread can change one, so to wait is an error.
module Control.Concurrent.MVar
  ( MVar, newEmptyMVar, newMVar, takeMVar, putMVar, readMVar, swapMVar, tryTakeMVar, tryPutMVar,
    tryReadMVar, isEmptyMVar, withMVar, modifyMVar, modifyMVar_
  ) where

import Control.Monad (unless, when)
import Data.IORef
import Data.Maybe (isNothing)

newtype MVar a = MVar (IORef (Maybe a))
  deriving (Eq)

blocked :: IO a
blocked = error "thread blocked indefinitely in an MVar operation"

newEmptyMVar :: IO (MVar a)
newEmptyMVar = MVar <$> newIORef Nothing

newMVar :: a -> IO (MVar a)
newMVar x = MVar <$> newIORef (Just x)

tryReadMVar :: MVar a -> IO (Maybe a)
tryReadMVar (MVar place) = readIORef place

tryTakeMVar :: MVar a -> IO (Maybe a)
tryTakeMVar (MVar place) = readIORef place <* writeIORef place Nothing

tryPutMVar :: MVar a -> a -> IO Bool
tryPutMVar var@(MVar place) x = do
  isFree <- isEmptyMVar var
  isFree <$ when isFree (writeIORef place (Just x))

isEmptyMVar :: MVar a -> IO Bool
isEmptyMVar var = isNothing <$> tryReadMVar var

readMVar :: MVar a -> IO a
readMVar var = tryReadMVar var >>= maybe blocked pure

takeMVar :: MVar a -> IO a
takeMVar var = tryTakeMVar var >>= maybe blocked pure

putMVar :: MVar a -> a -> IO ()
putMVar var x = tryPutMVar var x >>= (`unless` blocked)

swapMVar :: MVar a -> a -> IO a
swapMVar var x = takeMVar var <* putMVar var x

modifyMVar :: MVar a -> (a -> IO (a, b)) -> IO b
modifyMVar var f = takeMVar var >>= f >>= \(x, result) -> result <$ putMVar var x

modifyMVar_ :: MVar a -> (a -> IO a) -> IO ()
modifyMVar_ var f = takeMVar var >>= f >>= putMVar var

withMVar :: MVar a -> (a -> IO b) -> IO b
withMVar var f = modifyMVar var (\x -> (x,) <$> f x)
