import Control.Arrow
import Data.Bifoldable
import Data.Bitraversable
import Data.Complex
import Data.Foldable1 (intercalate1)
import Data.Functor.Classes
import Data.Functor.Compose
import Data.Functor.Contravariant
import Data.List (unsnoc, (!?))
import Data.List.NonEmpty (NonEmpty (..))
import qualified Data.List.NonEmpty as NonEmpty
import Data.Semigroup
import Data.Traversable (mapAccumM)
import Numeric
import Text.ParserCombinators.ReadP (char, many, readP_to_S)
import Text.Printf
import Text.Read

newtype Box = Box Int
  deriving (Show)

instance Read Box where
  readPrec = parens . prec 10 $ do
    Ident "Box" <- lexP
    Box <$> step readPrec

main :: IO ()
main = do
  print ((succ *** not >>> fst &&& snd) ('a', True), runKleisli (left (Kleisli (: "z"))) (Left 'a' :: Either Char ()))
  print (biList ('a', 'b'), bitraverse (: "x") (: "y") ('a', 'b'), getPredicate (length >$< Predicate even) "ab")
  print (NonEmpty.group "aab", NonEmpty.inits1 (1 :| [2]), sconcat ("a" :| ["b"]), intercalate1 "," ("a" :| ["b"]))
  print (stimes 3 "ab", stimes 0 (Sum 1), stimes 5 (Max 1), Min (Arg 1 'a') <> Min (Arg 1 'b'), First 1 <> First 2)
  print (succ <$> Compose [Just 'a'], liftEq (<) [1] [2], liftCompare compare Nothing (Just 1), showsPrec1 11 (Just 1) "")
  print (unsnoc "abc", "abc" !? 3, mapAccumM (\n c -> Just (n + 1, (n, c))) 0 "ab")
  print (readMaybe "3x" :: Maybe Int, readEither "[(Box 1), Box (-2)]" :: Either String [Box], readP_to_S (many (char 'a')) "aab")
  print (showHex 255 "", readBin "101x" :: [(Int, String)], floatToDigits 10 12.5, sqrt (-4) :: Complex Double)
  printf "%s|%-4d|%+05d|%6.2f|%c%x%%\n" "a" (1 :: Int) (-2 :: Int) (pi :: Double) 'c' (255 :: Int)
  putStrLn (unwords [f places x "" | f <- [showFFloat, showEFloat], places <- [Nothing, Just 2], x <- [0, 9.999, -0.05, 1234.5]])
