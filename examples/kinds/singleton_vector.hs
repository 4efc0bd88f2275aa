{-# LANGUAGE DataKinds, GADTs, TypeFamilies, UndecidableInstances #-}

-- Singletons for a GADT. A promoted vector has its length in its kind, so appending two of them
-- computes in kinds, and a law about vectors needs a law about their lengths.
module SingletonVector where

import Data.Kind (Type)
import Data.Type.Equality ((:~~:) (..))

data Nat = Z | S Nat

type family (m :: Nat) + (n :: Nat) :: Nat where
  Z + n = n
  S m + n = S (m + n)

data Vec :: Type -> Nat -> Type where
  Nil :: Vec a Z
  (:>) :: a -> Vec a n -> Vec a (S n)

infixr 5 :>, :%>, ++, %++

type (++) :: Vec a m -> Vec a n -> Vec a (m + n)
type family xs ++ ys where
  Nil ++ ys = ys
  (x :> xs) ++ ys = x :> (xs ++ ys)

data family Sing :: k -> Type

data instance Sing :: Bool -> Type where
  SFalse :: Sing False
  STrue :: Sing True

data instance Sing :: forall a n. Vec a n -> Type where
  SNil :: Sing Nil
  (:%>) :: Sing x -> Sing xs -> Sing (x :> xs)

(%++) :: Sing xs -> Sing ys -> Sing (xs ++ ys)
SNil %++ ys = ys
(x :%> xs) %++ ys = x :%> (xs %++ ys)

-- The sides have the kinds `Vec a (n + Z)` and `Vec a n`, which only the proof shows to be equal.
appendNil :: forall a n (xs :: Vec a n). Sing xs -> (xs ++ Nil) :~~: xs
appendNil SNil = HRefl
appendNil (_ :%> rest) = case appendNil rest of HRefl -> HRefl

toList :: forall n (xs :: Vec Bool n). Sing xs -> [Bool]
toList SNil = []
toList (SFalse :%> rest) = False : toList rest
toList (STrue :%> rest) = True : toList rest

result :: [Bool]
result = toList ((STrue :%> SNil) %++ (SFalse :%> STrue :%> SNil))
