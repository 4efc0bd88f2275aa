-- Characters as types, and their values.
{-# LANGUAGE DataKinds, PatternSynonyms, ViewPatterns #-}
module Internal.Letters where

import Data.Type.Ord (OrderingI)
import Internal
import Internal.Singletons

type CharToNat c = PrimCharToNat c

type NatToChar n = PrimNatToChar n

type CmpChar c d = PrimCmpChar Ordering 'LT 'EQ 'GT c d

-- Inference gives each literal its instance.
class KnownChar (c :: Char) where
  charSing :: SChar c

newtype SChar (c :: Char) = CharOf Char

literalChar :: forall c. Char -> SChar c
literalChar = CharOf

fromSChar :: SChar c -> Char
fromSChar (CharOf value) = value

withSomeSChar :: Char -> (forall c. SChar c -> r) -> r
withSomeSChar value use = use (CharOf value)

charVal :: forall c proxy. KnownChar c => proxy c -> Char
charVal _ = fromSChar (charSing @c)

sameChar :: forall a b proxy1 proxy2. (KnownChar a, KnownChar b)
  => proxy1 a -> proxy2 b -> Maybe (a :~: b)
sameChar _ _ = testEquality charSing charSing

decideChar :: forall a b proxy1 proxy2. (KnownChar a, KnownChar b)
  => proxy1 a -> proxy2 b -> Either (a :~: b -> Void) (a :~: b)
decideChar a b = decided (sameChar a b)

cmpChar :: forall a b proxy1 proxy2. (KnownChar a, KnownChar b)
  => proxy1 a -> proxy2 b -> OrderingI a b
cmpChar a b = ordered trusted_cmpChar (compare (charVal a) (charVal b))

instance Eq (SChar c) where
  _ == _ = True

instance Ord (SChar c) where
  compare _ _ = EQ

instance Show (SChar c) where
  showsPrec precedence = showSingleton "SChar" precedence . fromSChar

instance TestEquality SChar where
  testEquality (CharOf c) (CharOf d) = equalIf trusted_sameChar (c == d)
