-- Threads and channels. An evaluated program has one thread, and stops where it needs another.
module Control.Concurrent
  ( ThreadId, myThreadId, forkIO, killThread, threadDelay, yield,
    module Control.Concurrent.MVar, module Control.Concurrent.Chan
  ) where

import Control.Concurrent.Chan
import Control.Concurrent.MVar

newtype ThreadId = ThreadId Int
  deriving (Eq, Ord, Show)

myThreadId :: IO ThreadId
myThreadId = pure (ThreadId 1)

forkIO :: IO () -> IO ThreadId
forkIO _ = error "forkIO: an evaluated program has only one thread"

killThread :: ThreadId -> IO ()
killThread _ = error "thread killed"

threadDelay :: Int -> IO ()
threadDelay _ = pure ()

yield :: IO ()
yield = pure ()
