module Data.Type.Equality
  ( (:~:) (..), sym, trans, castWith, gcastWith, apply, inner, outer, TestEquality (..), type (==)
  , type (~~), (:~~:) (..)
  ) where

import Internal

infix 4 :~~:
data (:~~:) :: forall j k. j -> k -> Type where
  HRefl :: a :~~: a

instance Eq (a :~~: b) where
  HRefl == HRefl = True

instance Ord (a :~~: b) where
  compare HRefl HRefl = EQ

instance Show (a :~~: b) where
  showsPrec _ HRefl = showString "HRefl"

instance a ~~ b => Read (a :~~: b) where
  readsPrec _ = readNamed [HRefl]

instance a ~~ b => Bounded (a :~~: b) where
  minBound = HRefl
  maxBound = HRefl

instance a ~~ b => Enum (a :~~: b) where
  fromEnum HRefl = 0
  toEnum n = if n == 0 then HRefl else error "Data.Type.Equality.toEnum: bad argument"

instance TestEquality ((:~~:) a) where
  testEquality HRefl HRefl = Just Refl
