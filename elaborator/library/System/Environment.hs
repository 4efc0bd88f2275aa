-- An evaluated program has no arguments and no variables in its environment.
module System.Environment (getArgs, getProgName, getEnv, lookupEnv, getEnvironment) where

import Internal (IOError (..))

getArgs :: IO [String]
getArgs = pure []

getProgName :: IO String
getProgName = pure "main"

getEnvironment :: IO [(String, String)]
getEnvironment = pure []

lookupEnv :: String -> IO (Maybe String)
lookupEnv _ = pure Nothing

getEnv :: String -> IO String
getEnv name = ioError (IOError (name ++ ": an evaluated program has no environment"))
