-- The order of types.
{-# LANGUAGE DataKinds, GADTs, TypeFamilies #-}
module Data.Type.Ord
  ( Compare, OrderingI (..), type (<=), type (<=?), type (>=), type (>=?), type (>), type (>?),
    type (<), type (<?), Max, Min, OrdCond
  ) where

import GHC.TypeError
import GHC.TypeLits (CmpChar, CmpNat, CmpSymbol, Natural, Symbol)

type family Compare (a :: k) (b :: k) :: Ordering

type instance Compare (m :: Natural) n = CmpNat m n

type instance Compare (s :: Symbol) t = CmpSymbol s t

type instance Compare (c :: Char) d = CmpChar c d

data OrderingI a b where
  LTI :: Compare a b ~ 'LT => OrderingI a b
  EQI :: Compare a a ~ 'EQ => OrderingI a a
  GTI :: Compare a b ~ 'GT => OrderingI a b

deriving instance Eq (OrderingI a b)

deriving instance Show (OrderingI a b)

type family OrdCond (order :: Ordering) (less :: k) (equal :: k) (greater :: k) :: k where
  OrdCond 'LT less equal greater = less
  OrdCond 'EQ less equal greater = equal
  OrdCond 'GT less equal greater = greater

type Max (a :: k) (b :: k) = OrdCond (Compare a b) b b a

type Min (a :: k) (b :: k) = OrdCond (Compare a b) a a b

infix 4 <?
type a <? b = OrdCond (Compare a b) 'True 'False 'False

infix 4 <=?
type a <=? b = OrdCond (Compare a b) 'True 'True 'False

infix 4 >=?
type a >=? b = OrdCond (Compare a b) 'False 'True 'True

infix 4 >?
type a >? b = OrdCond (Compare a b) 'False 'False 'True

infix 4 <
type a < b = Assert (a <? b) (TypeError (Unmet a " < " b))

infix 4 <=
type a <= b = Assert (a <=? b) (TypeError (Unmet a " <= " b))

infix 4 >=
type a >= b = Assert (a >=? b) (TypeError (Unmet a " >= " b))

infix 4 >
type a > b = Assert (a >? b) (TypeError (Unmet a " > " b))

type Unmet a relation b =
  'Text "Cannot satisfy: " ':<>: 'ShowType a ':<>: 'Text relation ':<>: 'ShowType b
