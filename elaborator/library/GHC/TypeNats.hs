-- Natural numbers as types, and their values.
{-# LANGUAGE DataKinds, MagicHash, NoStarIsType, PatternSynonyms, ViewPatterns #-}
module GHC.TypeNats
  ( Natural, Nat, KnownNat (..), natVal, natVal', SomeNat (..), someNatVal, sameNat, decideNat,
    cmpNat, SNat, pattern SNat, fromSNat, withSomeSNat, withKnownNat,
    type (<=), type (<=?), type (+), type (*), type (^), type (-), CmpNat, Div, Mod, Log2
  ) where

import Data.Type.Ord
import GHC.Exts (Proxy#, withDict)
import Internal
import Internal.Singletons

type Nat = Natural

infixl 6 +
type m + n = PrimAdd m n

infixl 6 -
type m - n = PrimSubtract m n

infixl 7 *
type m * n = PrimMultiply m n

infixr 8 ^
type m ^ n = PrimPower m n

infixl 7 `Div`
type Div m n = PrimDiv m n

infixl 7 `Mod`
type Mod m n = PrimMod m n

type Log2 n = PrimLog2 n

type CmpNat m n = PrimCmpNat Ordering 'LT 'EQ 'GT m n

-- Inference gives each literal its instance.
class KnownNat (n :: Natural) where
  natSing :: SNat n

type role SNat nominal
newtype SNat (n :: Natural) = NatOf Natural

literalNat :: forall n. Integer -> SNat n
literalNat value = NatOf (primIntegerToNatural value)

pattern SNat :: () => KnownNat n => SNat n
pattern SNat <- (knownNat -> Witness)
  where
    SNat = natSing

knownNat :: SNat n -> Witness (KnownNat n)
knownNat n = withKnownNat n Witness

fromSNat :: SNat n -> Natural
fromSNat (NatOf value) = value

withKnownNat :: forall n r. SNat n -> (KnownNat n => r) -> r
withKnownNat = withDict @(KnownNat n) @(SNat n)

withSomeSNat :: Natural -> (forall n. SNat n -> r) -> r
withSomeSNat value use = use (NatOf value)

natVal :: forall n proxy. KnownNat n => proxy n -> Natural
natVal _ = fromSNat (natSing @n)

natVal' :: KnownNat n => Proxy# n -> Natural
natVal' = natVal

sameNat :: forall a b proxy1 proxy2. (KnownNat a, KnownNat b)
  => proxy1 a -> proxy2 b -> Maybe (a :~: b)
sameNat _ _ = testEquality natSing natSing

decideNat :: forall a b proxy1 proxy2. (KnownNat a, KnownNat b)
  => proxy1 a -> proxy2 b -> Either (a :~: b -> Void) (a :~: b)
decideNat a b = decided (sameNat a b)

cmpNat :: forall a b proxy1 proxy2. (KnownNat a, KnownNat b)
  => proxy1 a -> proxy2 b -> OrderingI a b
cmpNat a b = ordered trusted_cmpNat (compare (natVal a) (natVal b))

instance Eq (SNat n) where
  _ == _ = True

instance Ord (SNat n) where
  compare _ _ = EQ

instance Show (SNat n) where
  showsPrec precedence = showSingleton "SNat" precedence . fromSNat

instance TestEquality SNat where
  testEquality (NatOf m) (NatOf n) = equalIf trusted_sameNat (m == n)

data SomeNat = forall n. KnownNat n => SomeNat (Proxy n)

someNatVal :: Natural -> SomeNat
someNatVal value = withSomeSNat value (\(n :: SNat n) -> withKnownNat n (SomeNat @n Proxy))

instance Eq SomeNat where
  SomeNat m == SomeNat n = natVal m == natVal n

instance Ord SomeNat where
  compare (SomeNat m) (SomeNat n) = compare (natVal m) (natVal n)

instance Show SomeNat where
  showsPrec precedence (SomeNat n) = showsPrec precedence (natVal n)

instance Read SomeNat where
  readsPrec precedence text = [(someNatVal n, rest) | (n, rest) <- readsPrec precedence text]
