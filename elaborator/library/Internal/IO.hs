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

instance Alternative IO where
  empty = fail "mzero"
  first <|> second = attempt first >>= either recover pure
    where
      recover message = takeFailure failedIO >>= maybe (error message) (const second)

instance MonadPlus IO

instance MonadFix IO where
  mfix f = PrimIO (fixThen (runThen . f))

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

-- Errors

newtype IOError = IOError String
  deriving (Eq)

instance Show IOError where
  showsPrec _ (IOError message) = showString message

userError :: String -> IOError
userError message = IOError ("user error (" ++ message ++ ")")

ioError :: IOError -> IO a
ioError problem = PrimIO (\_ -> throwIOError problem)

throwIOError :: IOError -> a
throwIOError problem@(IOError message) = failWith failedIO problem message

failedIO :: Reference (Maybe IOError)
failedIO = Reference (Holding Nothing)

-- The evaluator knows an error by its message alone, so the rest is left in a reference.
failWith :: Reference (Maybe e) -> e -> String -> a
failWith note failure message = primFail (writeThen message (writeReference note (Just failure) 0))

takeFailure :: Reference (Maybe e) -> IO (Maybe e)
takeFailure note = PrimIO (\next -> readReference note (writeReference note Nothing . next))

-- The result of an action, or the message of the error that stopped it.
attempt :: IO a -> IO (Either String a)
attempt action = PrimIO $ \next -> newReference (Left []) $ \outcome ->
  let finish result = writeReference outcome result 0
   in primCatch (runThen action (finish . Right)) (finish . Left . primUnpack)
        `seq` readReference outcome next
