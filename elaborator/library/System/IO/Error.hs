module System.IO.Error (IOError, userError, ioError, catchIOError, tryIOError) where

import Control.Exception

catchIOError :: IO a -> (IOError -> IO a) -> IO a
catchIOError = catch

tryIOError :: IO a -> IO (Either IOError a)
tryIOError = try
