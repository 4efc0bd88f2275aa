{-# LANGUAGE DataKinds, GADTs #-}
-- Instances that are derived for one index of a GADT, or through synonyms.
import Data.Kind (Type)

data Command (mode :: Bool) a where
  Stop :: Command mode a
  Run :: IO a -> Command 'False a
  Say :: Twice a -> Command 'True a
  Wait :: Int -> Command 'True a

type Twice (a :: Type) = (a, a)

deriving instance Eq a => Eq (Command 'True a)
deriving instance Ord a => Ord (Command 'True a)
deriving instance Show a => Show (Command 'True a)
deriving instance Foldable (Command 'True)
deriving instance Functor (Command mode)

main :: IO ()
main = do
  let commands = [Stop, Say ('a', 'b'), Wait 1]
  print (map (fmap succ) commands, concatMap (foldr (:) []) commands)
  print [(compare x y, x == y) | x <- commands, y <- commands]
