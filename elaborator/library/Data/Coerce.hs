-- Conversions that cost nothing, between types that have one representation.
{-# LANGUAGE RoleAnnotations #-}
module Data.Coerce (coerce, Coercible) where

-- Its dictionary holds the proof. It has rules in place of instances.
class Coercible (a :: k) (b :: k)
type role Coercible representational representational

-- This is not assumed: inference defines it as a cast.
foreign import prim coerce :: Coercible a b => a -> b
