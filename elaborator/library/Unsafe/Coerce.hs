-- Equalities that nothing checks.
{-# LANGUAGE GADTs #-}
module Unsafe.Coerce (unsafeCoerce, UnsafeEquality (..), unsafeEqualityProof) where

import Internal (trusted_unsafeCoerce, trusted_unsafeEqualityProof)

unsafeCoerce :: a -> b
unsafeCoerce = trusted_unsafeCoerce

data UnsafeEquality a b where
  UnsafeRefl :: UnsafeEquality a a

unsafeEqualityProof :: forall a b. UnsafeEquality a b
unsafeEqualityProof = trusted_unsafeEqualityProof (UnsafeRefl :: UnsafeEquality a a)
