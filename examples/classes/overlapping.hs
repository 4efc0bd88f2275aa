-- Overlapping instances search a sum of functors for the place of one of them.
module Overlapping where

data (f :+: g) a = Here (f a) | There (g a)
infixr 5 :+:

class f :<: g where
  inject :: f a -> g a

instance f :<: f where
  inject = id

instance {-# OVERLAPPING #-} f :<: (f :+: g) where
  inject = Here

instance {-# OVERLAPPABLE #-} f :<: h => f :<: (g :+: h) where
  inject = There . inject

position :: (Maybe :+: [] :+: Either Char) a -> Int
position (Here _) = 0
position (There (Here _)) = 1
position (There (There _)) = 2

result :: [Int]
result = [position (inject (Just ())), position (inject "list")]
