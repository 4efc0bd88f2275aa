-- GHC's extras, as far as they concern lifted types.
{-# LANGUAGE AllowAmbiguousTypes, MagicHash, TypeFamilies #-}
module GHC.Exts
  ( Constraint, Symbol, Any, Coercible, coerce, type (~~), WithDict (..), Proxy#, proxy#,
    Bool (..), Char, Int, Word, Float, Double, Ordering (..), List, RealWorld,
    IsString (..), IsList (..), Down (..), groupWith, sortWith, the, build, augment,
    inline, noinline, lazy, oneShot, considerAccessible, maxTupleSize, seq
  ) where

import Control.Monad.ST (RealWorld)
import Data.Coerce
import Data.Function (on)
import Data.Kind
import Data.List (List, groupBy, sortOn)
import Data.Ord (Down (..))
import Data.String
import Data.Type.Equality
import GHC.IsList
import GHC.Types (Any, Symbol)

-- Inference gives an instance to each class that has one method and no superclass.
class WithDict (constraint :: Constraint) method where
  withDict :: method -> (constraint => r) -> r

-- Here it is a lifted type like any other.
type Proxy# :: k -> Type
data Proxy# a = NoValue

proxy# :: Proxy# a
proxy# = NoValue

sortWith :: Ord b => (a -> b) -> [a] -> [a]
sortWith = sortOn

groupWith :: Ord b => (a -> b) -> [a] -> [[a]]
groupWith key = groupBy ((==) `on` key) . sortOn key

the :: Eq a => [a] -> a
the [] = error "GHC.Exts.the: empty list"
the (x : xs) = if all (== x) xs then x else error "GHC.Exts.the: non-identical list"

build :: (forall b. (a -> b -> b) -> b -> b) -> [a]
build items = augment items []

augment :: (forall b. (a -> b -> b) -> b -> b) -> [a] -> [a]
augment items = items (:)

maxTupleSize :: Int
maxTupleSize = 64

-- Hints for an optimiser

inline :: a -> a
inline x = x

noinline :: a -> a
noinline x = x

lazy :: a -> a
lazy x = x

oneShot :: (a -> b) -> a -> b
oneShot f = f

considerAccessible :: Bool
considerAccessible = True
