-- A family computes a constraint from a list of types, and a match on the list opens it.
{-# LANGUAGE DataKinds, GADTs, TypeFamilies, UndecidableInstances #-}
module ConstraintKinds where

import Data.Kind (Constraint, Type)

data HList (xs :: [Type]) where
  Nil :: HList '[]
  Cons :: x -> HList xs -> HList (x : xs)

type family All (c :: Type -> Constraint) (xs :: [Type]) :: Constraint where
  All c '[] = ()
  All c (x : xs) = (c x, All c xs)

showAll :: All Show xs => HList xs -> [String]
showAll Nil = []
showAll (Cons x rest) = show x : showAll rest

-- An equality is a constraint too, so here the match uncovers `Int ~ x`.
total :: All ((~) Int) xs => HList xs -> Int
total Nil = 0
total (Cons x rest) = x + total rest

-- A dictionary as a value.
data Dict c = c => Dict

orderImpliesEquality :: Dict (Ord a) -> Dict (Eq [a])
orderImpliesEquality Dict = Dict

result :: ([String], Int)
result = (showAll (Cons 'x' (Cons True Nil)), total (Cons 1 (Cons 2 Nil)))
