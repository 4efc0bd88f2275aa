import Control.Applicative
import Control.Exception
import Control.Monad.ST
import Data.IORef
import Data.STRef
import System.IO

data Refusal = Refusal Int
  deriving (Show)

instance Exception Refusal

total :: [Int] -> Int
total items = runST $ do
  sofar <- newSTRef 0
  mapM_ (modifySTRef' sofar . (+)) items
  readSTRef sofar

main :: IO ()
main = do
  [one, other] <- mapM newIORef "aa"
  modifyIORef one succ
  mapM readIORef [one, other] >>= \now -> hPrint stdout (now, one == one, one == other, total [1 .. 100])
  let failing = 1 + throw (Refusal 3) :: Int
  mapM_ (\_ -> try @Refusal (evaluate failing) >>= print) "twice"
  try @ArithException (evaluate (1 `div` 0 :: Int)) >>= print
  (error "stop" `catch` \(Refusal _) -> putStrLn "wrong") `catch` \(ErrorCall text) -> putStrLn text
  try @IOException (bracket_ (putStr "<") (putStr ">") (fail "inside")) >>= either print pure
  ioError (userError "first") <|> putStrLn "second"
  fixIO (\ones -> pure (1 : take 2 ones)) >>= print @[Int]
