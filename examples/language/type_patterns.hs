{-# LANGUAGE AllowAmbiguousTypes, GADTs, PartialTypeSignatures, TypeAbstractions #-}
-- A pattern can name a type, and a signature can leave one to inference.
module TypePatterns where

data Finite where
  Finite :: forall a. (Bounded a, Enum a, Show a) => Finite

values :: (Bounded a, Enum a, Show a) => [String]
values @t = map show [minBound :: t ..]

listed :: Finite -> _
listed (Finite @a) = values @a

result :: [[String]]
result = map listed [Finite @Bool, Finite @Ordering]
