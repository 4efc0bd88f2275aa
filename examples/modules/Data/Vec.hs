-- Lists that know their length. The casts in `++` cite equations from another file.
{-# LANGUAGE DataKinds, GADTs #-}
module Data.Vec (Vec (..), (++), head, module Data.Nat) where

import Data.Nat
import Prelude hiding (head, (++))

infixr 5 :>, ++

data Vec n a where
  Nil :: Vec Z a
  (:>) :: a -> Vec n a -> Vec (S n) a

(++) :: Vec m a -> Vec n a -> Vec (m + n) a
Nil ++ ys = ys
(x :> xs) ++ ys = x :> xs ++ ys

head :: Vec (S n) a -> a
head (x :> _) = x
