-- References that actions read and write.
module Data.IORef
  ( IORef, newIORef, readIORef, writeIORef, modifyIORef, modifyIORef', atomicModifyIORef,
    atomicModifyIORef', atomicWriteIORef
  ) where

import Internal

newtype IORef a = IORef (Reference a)
  deriving (Eq)

newIORef :: a -> IO (IORef a)
newIORef x = PrimIO (\next -> newReference x (next . IORef))

readIORef :: IORef a -> IO a
readIORef (IORef reference) = PrimIO (readReference reference)

writeIORef :: IORef a -> a -> IO ()
writeIORef (IORef reference) x = PrimIO (\next -> writeReference reference x (next ()))

atomicWriteIORef :: IORef a -> a -> IO ()
atomicWriteIORef = writeIORef

modifyIORef :: IORef a -> (a -> a) -> IO ()
modifyIORef reference f = readIORef reference >>= writeIORef reference . f

modifyIORef' :: IORef a -> (a -> a) -> IO ()
modifyIORef' reference f = readIORef reference >>= \x -> writeIORef reference $! f x

atomicModifyIORef :: IORef a -> (a -> (a, b)) -> IO b
atomicModifyIORef reference f = readIORef reference >>= \old -> case f old of
  (new, result) -> result <$ writeIORef reference new

atomicModifyIORef' :: IORef a -> (a -> (a, b)) -> IO b
atomicModifyIORef' reference f = do
  !result <- atomicModifyIORef reference f
  !_ <- readIORef reference
  pure result
