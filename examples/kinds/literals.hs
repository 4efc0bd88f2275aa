{-# LANGUAGE DataKinds, GADTs, TypeFamilies, UndecidableInstances #-}

-- Numbers in types keep the sizes of vectors apart, and the checker computes each sum.
module Literals where

import Data.Kind
import Data.Proxy
import Data.Type.Equality
import GHC.TypeLits

newtype Vector (n :: Nat) = Vector [Int]

append :: Vector m -> Vector n -> Vector (m + n)
append (Vector xs) (Vector ys) = Vector (xs ++ ys)

filled :: forall n. KnownNat n => Int -> Vector n
filled = Vector . replicate (fromInteger (natVal (Proxy @n)))

-- A misuse is explained in the program's own words.
type family NotEmpty (n :: Nat) :: Constraint where
  NotEmpty 0 = TypeError ('Text "an empty vector has no first item")
  NotEmpty n = ()

first :: NotEmpty n => Vector n -> Int
first (Vector xs) = head xs

dot :: Vector n -> Vector n -> Int
dot (Vector xs) (Vector ys) = sum (zipWith (*) xs ys)

-- The solver finds the size of the first part from `?m + 3 ~ 5`.
five :: Vector 5
five = append (filled 1) (filled @3 2)

-- A size that is known only at run time is compared then. `coax check` names `sameNat` as trusted.
dotWithOnes :: Integer -> Maybe Int
dotWithOnes size = do
  SomeNat (n :: Proxy n) <- someNatVal size
  Refl <- sameNat n (Proxy @5)
  Just (dot (filled @n 1) five)

result :: (Int, [Maybe Int])
result = (first five, map dotWithOnes [4, 5])
