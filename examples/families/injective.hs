-- The result of `Twice` determines its argument, so `half` is not ambiguous.
{-# LANGUAGE DataKinds, GADTs, TypeFamilyDependencies, UndecidableInstances #-}
module Injective where

data Nat = Z | S Nat

type family Twice n = r | r -> n where
  Twice Z = Z
  Twice (S n) = S (S (Twice n))

data Vec n a where
  Nil :: Vec Z a
  Cons :: a -> Vec n a -> Vec (S n) a

class Halves n where
  half :: Vec (Twice n) a -> Vec n a

instance Halves Z where
  half _ = Nil

instance Halves n => Halves (S n) where
  half (Cons x (Cons _ rest)) = Cons x (half rest)

toList :: Vec n a -> [a]
toList Nil = []
toList (Cons x rest) = x : toList rest

result :: String
result = toList (half (Cons 'a' (Cons 'b' (Cons 'c' (Cons 'd' Nil)))))
