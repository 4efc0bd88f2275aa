{-# LANGUAGE DataKinds #-}
-- The rarer instances of the library's wrappers.
import Data.Bits
import Data.Complex
import Data.Data
import Data.Functor.Classes
import Data.Functor.Compose
import Data.Functor.Const
import Data.Functor.Identity
import qualified Data.Functor.Product as Functor
import qualified Data.Functor.Sum as Functor
import Data.Int
import Data.Ix
import Data.Monoid (Ap (..))
import Data.Ord
import Data.Semigroup
import Data.Type.Coercion
import Data.Word
import GHC.Generics (from)
import GHC.TypeLits
import Text.Printf

reads1 :: Read1 f => String -> [f Int]
reads1 = map fst . readsPrec1 0

main :: IO ()
main = do
  print (from (Min 'a'), from (Arg 'k' True), from (1 :+ (2 :: Double)))
  print (toConstr (3 :: Word8), toConstr (-3 :: Int64), gmapQ toConstr (Max 'x'))
  printf "%d %x\n" (-8 :: Int8) (255 :: Word32)
  let bounds = ((0, 'a', False, ()), (1 :: Int, 'b', True, ()))
  print (take 3 (range bounds), index bounds (1, 'a', True, ()))
  print (range (Identity 'a', Identity 'c'), popCount (Const 7 :: Const Word8 ()))
  print (Ap [1, 2] * Ap [10, 100] - 1 :: Ap [] Int, maxBound :: Ap Maybe Bool)
  print (truncate (Down 2.5 :: Down Double) :: Int, succ (First 'a'))
  print (testCoercion (SNat @1) (SNat @1), testCoercion (SSymbol @"a") (SSymbol @"b"))
  print (compare1 (Down 'a') (Down 'b'), eq1 (Down 'a') (Down 'a'))
  putStrLn (showsPrec1 11 (Down 'a') "")
  print (reads1 "Compose (Just [1])" :: [Compose Maybe [] Int], reads1 "Left 'a'" :: [Either Char Int])
  print (reads1 "Pair Proxy (Const ())" :: [Functor.Product Proxy (Const ()) Int])
  print (reads1 "InR [2]" :: [Functor.Sum Maybe [] Int])
