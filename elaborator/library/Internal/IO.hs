-- Actions, in a world that has an output, an empty input and no files.
module Internal.IO where

import Internal

-- Given what follows the action, runs the whole program. Evaluating the Int writes the output.
newtype IO a = PrimIO ((a -> Int) -> Int)

runThen :: IO a -> (a -> Int) -> Int
runThen (PrimIO action) = action

instance Functor IO where
  fmap f action = PrimIO (\next -> runThen action (\x -> next (f x)))

instance Applicative IO where
  pure x = PrimIO (\next -> next x)
  function <*> argument = PrimIO (\next -> runThen function (\f -> runThen (fmap f argument) next))
  first *> second = PrimIO (\next -> runThen first (\_ -> runThen second next))

instance Monad IO where
  first >>= second = PrimIO (\next -> runThen first (\x -> runThen (second x) next))

instance MonadFail IO where
  fail message = ioError (userError message)

-- No error can be caught, so the second choice is never tried.
instance Alternative IO where
  empty = fail "mzero"
  first <|> _ = first

instance MonadPlus IO

instance Semigroup a => Semigroup (IO a) where
  (<>) = liftA2 (<>)

instance Monoid a => Monoid (IO a) where
  mempty = pure mempty

-- Output

putChar :: Char -> IO ()
putChar c = putStr [c]

putStr :: String -> IO ()
putStr text = PrimIO (\next -> writeThen text (next ()))

putStrLn :: String -> IO ()
putStrLn text = putStr (text ++ ['\n'])

print :: Show a => a -> IO ()
print x = putStrLn (show x)

-- Input

getChar :: IO Char
getChar = ioError (IOError "<stdin>: hGetChar: end of file")

getLine :: IO String
getLine = ioError (IOError "<stdin>: hGetLine: end of file")

getContents :: IO String
getContents = pure []

interact :: (String -> String) -> IO ()
interact respond = putStr (respond [])

readIO :: Read a => String -> IO a
readIO text = pure $! read text

readLn :: Read a => IO a
readLn = getLine >>= readIO

-- Files

type FilePath = String

readFile :: FilePath -> IO String
readFile = noFile

writeFile :: FilePath -> String -> IO ()
writeFile path _ = noFile path

appendFile :: FilePath -> String -> IO ()
appendFile path _ = noFile path

noFile :: FilePath -> IO a
noFile path = ioError (IOError (path ++ ": an evaluated program has no files"))

-- Errors, which nothing catches

newtype IOError = IOError String
  deriving (Eq)

instance Show IOError where
  showsPrec _ (IOError message) = showString message

userError :: String -> IOError
userError message = IOError ("user error (" ++ message ++ ")")

ioError :: IOError -> IO a
ioError (IOError message) = PrimIO (\_ -> error message)
