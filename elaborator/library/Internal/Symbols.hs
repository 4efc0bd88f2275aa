-- Strings as types, and their values.
{-# LANGUAGE DataKinds, MagicHash, PatternSynonyms, ViewPatterns #-}
module Internal.Symbols where

import Data.Type.Ord (OrderingI)
import GHC.Exts (Proxy#, withDict)
import Internal
import Internal.Singletons

type AppendSymbol s t = PrimAppendSymbol s t

type ConsSymbol c s = PrimConsSymbol c s

type UnconsSymbol s = PrimUnconsSymbol (Char, Symbol) (Maybe (Char, Symbol)) 'Nothing 'Just '(,) s

type CmpSymbol s t = PrimCmpSymbol Ordering 'LT 'EQ 'GT s t

-- Inference gives each literal its instance.
class KnownSymbol (s :: Symbol) where
  symbolSing :: SSymbol s

type role SSymbol nominal
newtype SSymbol (s :: Symbol) = SymbolOf String

literalSymbol :: forall s. Text -> SSymbol s
literalSymbol text = SymbolOf (primUnpack text)

pattern SSymbol :: () => KnownSymbol s => SSymbol s
pattern SSymbol <- (knownSymbol -> Witness)
  where
    SSymbol = symbolSing

knownSymbol :: SSymbol s -> Witness (KnownSymbol s)
knownSymbol s = withKnownSymbol s Witness

fromSSymbol :: SSymbol s -> String
fromSSymbol (SymbolOf value) = value

withKnownSymbol :: forall s r. SSymbol s -> (KnownSymbol s => r) -> r
withKnownSymbol = withDict @(KnownSymbol s) @(SSymbol s)

withSomeSSymbol :: String -> (forall s. SSymbol s -> r) -> r
withSomeSSymbol value use = use (SymbolOf value)

symbolVal :: forall s proxy. KnownSymbol s => proxy s -> String
symbolVal _ = fromSSymbol (symbolSing @s)

symbolVal' :: KnownSymbol n => Proxy# n -> String
symbolVal' = symbolVal

sameSymbol :: forall a b proxy1 proxy2. (KnownSymbol a, KnownSymbol b)
  => proxy1 a -> proxy2 b -> Maybe (a :~: b)
sameSymbol _ _ = testEquality symbolSing symbolSing

decideSymbol :: forall a b proxy1 proxy2. (KnownSymbol a, KnownSymbol b)
  => proxy1 a -> proxy2 b -> Either (a :~: b -> Void) (a :~: b)
decideSymbol a b = decided (sameSymbol a b)

cmpSymbol :: forall a b proxy1 proxy2. (KnownSymbol a, KnownSymbol b)
  => proxy1 a -> proxy2 b -> OrderingI a b
cmpSymbol a b = ordered trusted_cmpSymbol (compare (symbolVal a) (symbolVal b))

instance Eq (SSymbol s) where
  _ == _ = True

instance Ord (SSymbol s) where
  compare _ _ = EQ

instance Show (SSymbol s) where
  showsPrec precedence = showSingleton "SSymbol" precedence . fromSSymbol

instance TestEquality SSymbol where
  testEquality (SymbolOf s) (SymbolOf t) = equalIf trusted_sameSymbol (s == t)

data SomeSymbol = forall s. KnownSymbol s => SomeSymbol (Proxy s)

someSymbolVal :: String -> SomeSymbol
someSymbolVal value =
  withSomeSSymbol value (\(s :: SSymbol s) -> withKnownSymbol s (SomeSymbol @s Proxy))

instance Eq SomeSymbol where
  SomeSymbol s == SomeSymbol t = symbolVal s == symbolVal t

instance Ord SomeSymbol where
  compare (SomeSymbol s) (SomeSymbol t) = compare (symbolVal s) (symbolVal t)

instance Show SomeSymbol where
  showsPrec precedence (SomeSymbol s) = showsPrec precedence (symbolVal s)

instance Read SomeSymbol where
  readsPrec precedence text = [(someSymbolVal s, rest) | (s, rest) <- readsPrec precedence text]
