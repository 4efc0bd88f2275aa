-- Dictionaries that could be built in a circle, and givens that must be opened before they are used.
{-# LANGUAGE DataKinds, GADTs, TypeFamilies, UndecidableInstances, UndecidableSuperClasses #-}
import Data.Kind
import Data.Proxy

class Base a where base :: a
class Base a => Middle a where middle :: a
class (Middle a, Middle (Wrap a)) => Top a

newtype Wrap a = Wrap a deriving Show

instance Base a => Base (Wrap a) where base = Wrap base
-- `Top a` has this very dictionary inside it, so `Base (Wrap a)` must not be taken from there.
instance Top a => Middle (Wrap a) where middle = base

instance Base Int where base = 7
instance Middle Int where middle = 1
instance Top Int

data HList xs where
  Nil :: HList '[]
  Cons :: x -> HList xs -> HList (x : xs)

type family Each (c :: Type -> Constraint) xs :: Constraint where
  Each c '[] = ()
  Each c (x : xs) = (c x, All c xs)

class Each c xs => All c xs
instance Each c xs => All c xs

class (f x, g x) => And f g x
instance (f x, g x) => And f g x

collect :: All c xs => Proxy c -> (forall x. c x => x -> r) -> HList xs -> [r]
collect _ _ Nil = []
collect c f (Cons x rest) = f x : collect c f rest

class Describe a where describe :: a -> String
instance {-# OVERLAPPABLE #-} Describe a where describe _ = "something"
instance Describe Bool where describe _ = "a truth value"

underGiven :: a ~ Bool => a -> String
underGiven = describe

main :: IO ()
main = do
  print (middle :: Wrap Int)
  print (collect (Proxy @(And Show Enum)) (show . succ) (Cons 'a' (Cons False Nil)))
  print [describe 'a', describe True, underGiven False]
