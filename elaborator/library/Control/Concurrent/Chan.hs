-- Queues. No other thread can fill one, so to read an empty one is an error.
module Control.Concurrent.Chan (Chan, newChan, writeChan, writeList2Chan, readChan) where

import Data.IORef

newtype Chan a = Chan (IORef [a])
  deriving (Eq)

newChan :: IO (Chan a)
newChan = Chan <$> newIORef []

writeChan :: Chan a -> a -> IO ()
writeChan channel x = writeList2Chan channel [x]

writeList2Chan :: Chan a -> [a] -> IO ()
writeList2Chan (Chan queue) items = modifyIORef queue (++ items)

readChan :: Chan a -> IO a
readChan (Chan queue) = readIORef queue >>= \items -> case items of
  [] -> error "thread blocked indefinitely in an MVar operation"
  x : rest -> x <$ writeIORef queue rest
