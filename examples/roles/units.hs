-- Newtypes cost nothing: `coerce` converts whole structures, and deriving reuses instances.
{-# LANGUAGE DerivingVia, RoleAnnotations #-}
import Data.Coerce
import Data.List (insert)
import Data.Monoid (Sum (..))

newtype Metres = Metres Int
  deriving stock Show
  deriving newtype (Eq, Ord, Num)
  deriving (Semigroup, Monoid) via Sum Int

legs :: [Metres]
legs = coerce [120, 80, 300 :: Int]

-- The order of a set depends on the type of its items, so that type must not be coerced.
newtype Set a = Set [a]
  deriving stock Show
type role Set nominal

add :: Ord a => a -> Set a -> Set a
add x (Set xs) = Set (insert x xs)

-- GHC unwraps this for ever. The role of its parameter gives a proof in one step.
newtype Stream a = Stream (Maybe (a, Stream a))

measured :: Stream Int -> Stream Metres
measured = coerce

first :: Stream a -> Maybe a
first (Stream cell) = fmap fst cell

result :: (Metres, Set Metres, Maybe Metres)
result =
  ( mconcat legs + 1
  , foldr add (Set []) legs
  , first (measured (Stream (Just (7, Stream Nothing))))
  )
