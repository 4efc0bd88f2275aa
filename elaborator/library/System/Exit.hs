-- Ending the program. An evaluation takes an exit that nothing catches as an error.
module System.Exit (ExitCode (..), exitWith, exitSuccess, exitFailure, die) where

import Control.Exception

data ExitCode = ExitSuccess | ExitFailure Int
  deriving (Eq, Ord, Show, Read)

instance Exception ExitCode

exitWith :: ExitCode -> IO a
exitWith = throwIO

exitSuccess :: IO a
exitSuccess = exitWith ExitSuccess

exitFailure :: IO a
exitFailure = exitWith (ExitFailure 1)

die :: String -> IO a
die _ = exitFailure
