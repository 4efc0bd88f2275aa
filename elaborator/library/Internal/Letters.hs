-- Characters as types, and their values.
{-# LANGUAGE DataKinds, MagicHash, PatternSynonyms, ViewPatterns #-}
module Internal.Letters where

import Data.Type.Ord (OrderingI)
import GHC.Exts (Proxy#, withDict)
import Internal
import Internal.Singletons

type CharToNat c = PrimCharToNat c

type NatToChar n = PrimNatToChar n

type CmpChar c d = PrimCmpChar Ordering 'LT 'EQ 'GT c d

-- Inference gives each literal its instance.
class KnownChar (c :: Char) where
  charSing :: SChar c

type role SChar nominal
newtype SChar (c :: Char) = CharOf Char

literalChar :: forall c. Char -> SChar c
literalChar = CharOf

pattern SChar :: () => KnownChar c => SChar c
pattern SChar <- (knownChar -> Witness)
  where
    SChar = charSing

knownChar :: SChar c -> Witness (KnownChar c)
knownChar c = withKnownChar c Witness

fromSChar :: SChar c -> Char
fromSChar (CharOf value) = value

withKnownChar :: forall c r. SChar c -> (KnownChar c => r) -> r
withKnownChar = withDict @(KnownChar c) @(SChar c)

withSomeSChar :: Char -> (forall c. SChar c -> r) -> r
withSomeSChar value use = use (CharOf value)

charVal :: forall c proxy. KnownChar c => proxy c -> Char
charVal _ = fromSChar (charSing @c)

charVal' :: KnownChar n => Proxy# n -> Char
charVal' = charVal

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

data SomeChar = forall c. KnownChar c => SomeChar (Proxy c)

someCharVal :: Char -> SomeChar
someCharVal value =
  withSomeSChar value (\(c :: SChar c) -> withKnownChar c (SomeChar @c Proxy))

instance Eq SomeChar where
  SomeChar c == SomeChar d = charVal c == charVal d

instance Ord SomeChar where
  compare (SomeChar c) (SomeChar d) = compare (charVal c) (charVal d)

instance Show SomeChar where
  showsPrec precedence (SomeChar c) = showsPrec precedence (charVal c)

instance Read SomeChar where
  readsPrec precedence text = [(someCharVal c, rest) | (c, rest) <- readsPrec precedence text]
