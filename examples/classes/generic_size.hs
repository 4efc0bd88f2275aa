{-# LANGUAGE DefaultSignatures, DeriveAnyClass #-}

-- `deriving Generic` adds an equation for the family `Rep`, and every use of it is evidence.
module GenericSize where

import Data.Typeable
import GHC.Generics

class Size a where
  size :: a -> Int
  default size :: (Generic a, Sizes (Rep a)) => a -> Int
  size = sizes . from

class Sizes f where
  sizes :: f x -> Int

instance Sizes U1 where
  sizes U1 = 0

instance Size a => Sizes (K1 i a) where
  sizes (K1 x) = size x

instance Sizes f => Sizes (M1 i meta f) where
  sizes (M1 x) = sizes x

instance (Sizes f, Sizes g) => Sizes (f :+: g) where
  sizes (L1 x) = sizes x
  sizes (R1 y) = sizes y

instance (Sizes f, Sizes g) => Sizes (f :*: g) where
  sizes (x :*: y) = sizes x + sizes y

instance Size Char where
  size _ = 1

instance Size a => Size [a]

data Tree a = Leaf | Node (Tree a) a (Tree a)
  deriving (Generic, Size)

result :: (Int, String)
result = (size tree, show (typeOf tree))
  where
    tree = Node Leaf "ab" (Node Leaf "cde" Leaf)
