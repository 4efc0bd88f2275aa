-- Throwing and catching.
module Control.Exception
  ( Exception (..), SomeException (..), throw, throwIO, ioError, evaluate, assert,
    catch, catchJust, catches, Handler (..), handle, handleJust, try, tryJust,
    bracket, bracket_, bracketOnError, finally, onException, mask, mask_,
    ErrorCall (..), IOException, ArithException (..), AssertionFailed (..), PatternMatchFail (..),
    TypeError (..), NoMethodError (..)
  ) where

import Data.List (isPrefixOf)
import Data.Typeable
import Internal

class (Typeable e, Show e) => Exception e where
  toException :: e -> SomeException
  toException = SomeException
  fromException :: SomeException -> Maybe e
  fromException (SomeException e) = cast e
  displayException :: e -> String
  displayException = show

data SomeException = forall e. Exception e => SomeException e

instance Show SomeException where
  showsPrec precedence (SomeException e) = showsPrec precedence e

instance Exception SomeException where
  toException = id
  fromException = Just
  displayException (SomeException e) = displayException e

-- Throwing. The evaluator knows an error by its message alone, so the rest travels beside it.

thrown :: Reference (Maybe SomeException)
thrown = Reference (Holding Nothing)

throw :: forall a e. Exception e => e -> a
throw e = case fromException (toException e) of
  Just problem -> throwIOError problem
  Nothing -> failWith thrown (toException e) (displayException e)

throwIO :: Exception e => e -> IO a
throwIO e = PrimIO (\_ -> throw e)

evaluate :: a -> IO a
evaluate x = PrimIO ($! x)

assert :: Bool -> a -> a
assert holds x = if holds then x else throw (AssertionFailed "Assertion failed")

-- Catching

try :: Exception e => IO a -> IO (Either e a)
try = tryJust Just

tryJust :: Exception e => (e -> Maybe b) -> IO a -> IO (Either b a)
tryJust select action = attempt action >>= either (caught >=> selected) (pure . Right)
  where
    selected e = maybe (throwIO e) (pure . Left) (fromException e >>= select)

-- The exception that has just stopped an action with this message.
caught :: String -> IO SomeException
caught message = choose <$> takeFailure thrown <*> takeFailure failedIO
  where
    choose (Just e) _ = e
    choose _ (Just problem) = toException problem
    choose _ _
      | [e] <- filter ((== message) . show) [Overflow, Underflow, DivideByZero] = toException e
      | "no pattern matches" `isPrefixOf` message = toException (PatternMatchFail message)
      | otherwise = toException (ErrorCall message)

catch :: Exception e => IO a -> (e -> IO a) -> IO a
catch = catchJust Just

catchJust :: Exception e => (e -> Maybe b) -> IO a -> (b -> IO a) -> IO a
catchJust select action handler = tryJust select action >>= either handler pure

handle :: Exception e => (e -> IO a) -> IO a -> IO a
handle = flip catch

handleJust :: Exception e => (e -> Maybe b) -> (b -> IO a) -> IO a -> IO a
handleJust select = flip (catchJust select)

data Handler a = forall e. Exception e => Handler (e -> IO a)

instance Functor Handler where
  fmap f (Handler handler) = Handler (fmap f . handler)

catches :: IO a -> [Handler a] -> IO a
catches action handlers = catchJust (\e -> asum (map (applyTo e) handlers)) action id
  where
    applyTo e (Handler handler) = handler <$> fromException e

-- Cleaning up. No other thread can interrupt, so there is nothing to mask.

onException :: IO a -> IO b -> IO a
onException action cleanUp = action `catch` \e -> cleanUp *> throwIO (e :: SomeException)

finally :: IO a -> IO b -> IO a
finally action cleanUp = onException action cleanUp <* cleanUp

bracket :: IO a -> (a -> IO b) -> (a -> IO c) -> IO c
bracket acquire release use = acquire >>= \x -> use x `finally` release x

bracket_ :: IO a -> IO b -> IO c -> IO c
bracket_ before after action = before *> finally action after

bracketOnError :: IO a -> (a -> IO b) -> (a -> IO c) -> IO c
bracketOnError acquire release use = acquire >>= \x -> use x `onException` release x

mask :: ((forall a. IO a -> IO a) -> IO b) -> IO b
mask action = action id

mask_ :: IO a -> IO a
mask_ = id

-- The standard exceptions

type IOException = IOError

instance Exception IOError

instance Exception Void

data ArithException
  = Overflow
  | Underflow
  | LossOfPrecision
  | DivideByZero
  | Denormal
  | RatioZeroDenominator
  deriving (Eq, Ord)

instance Exception ArithException

instance Show ArithException where
  show Overflow = "arithmetic overflow"
  show Underflow = "arithmetic underflow"
  show LossOfPrecision = "loss of precision"
  show DivideByZero = "divide by zero"
  show Denormal = "denormal"
  show RatioZeroDenominator = "Ratio has zero denominator"

newtype ErrorCall = ErrorCall String
  deriving (Eq, Ord)

instance Show ErrorCall where
  show (ErrorCall message) = message

instance Exception ErrorCall

newtype AssertionFailed = AssertionFailed String

instance Show AssertionFailed where
  show (AssertionFailed message) = message

instance Exception AssertionFailed

newtype PatternMatchFail = PatternMatchFail String

instance Show PatternMatchFail where
  show (PatternMatchFail message) = message

instance Exception PatternMatchFail

newtype NoMethodError = NoMethodError String

instance Show NoMethodError where
  show (NoMethodError message) = message

instance Exception NoMethodError

newtype TypeError = TypeError String

instance Show TypeError where
  show (TypeError message) = message

instance Exception TypeError
