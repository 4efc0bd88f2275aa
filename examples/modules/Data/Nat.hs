-- Unary numbers as types, with their addition.
{-# LANGUAGE DataKinds, TypeFamilies #-}
module Data.Nat (Nat (..), type (+)) where

data Nat = Z | S Nat

type family m + n where
  Z + n = n
  S m + n = S (m + n)
