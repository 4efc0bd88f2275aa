-- Numbers, symbols and characters as types. Here the value of a number is an Integer.
{-# LANGUAGE DataKinds, MagicHash, NoStarIsType, PatternSynonyms #-}
module GHC.TypeLits
  ( Natural, Nat, KnownNat (..), natVal, natVal', SomeNat (..), someNatVal, sameNat, decideNat,
    cmpNat, SNat, pattern SNat, fromSNat, withSomeSNat, withKnownNat,
    type (<=), type (<=?), type (+), type (*), type (^), type (-), CmpNat, Div, Mod, Log2,
    Symbol, KnownSymbol (..), symbolVal, symbolVal', SomeSymbol (..), someSymbolVal, sameSymbol,
    decideSymbol, cmpSymbol, SSymbol, pattern SSymbol, fromSSymbol, withSomeSSymbol,
    withKnownSymbol, AppendSymbol, ConsSymbol, UnconsSymbol, CmpSymbol,
    KnownChar (..), charVal, charVal', SomeChar (..), someCharVal, sameChar, decideChar, cmpChar,
    SChar, pattern SChar, fromSChar, withSomeSChar, withKnownChar, CharToNat, NatToChar, CmpChar,
    OrderingI (..), TypeError, ErrorMessage (..)
  ) where

import Data.Type.Ord (OrderingI (..))
import GHC.Exts (Proxy#)
import GHC.TypeError
import GHC.TypeNats hiding (fromSNat, natVal, natVal', someNatVal, withSomeSNat)
import qualified GHC.TypeNats as Nats
import Internal (Symbol)
import Internal.Letters
import Internal.Symbols

natVal :: forall n proxy. KnownNat n => proxy n -> Integer
natVal n = toInteger (Nats.natVal n)

natVal' :: KnownNat n => Proxy# n -> Integer
natVal' = natVal

fromSNat :: SNat n -> Integer
fromSNat n = toInteger (Nats.fromSNat n)

someNatVal :: Integer -> Maybe SomeNat
someNatVal value = if value < 0 then Nothing else Just (Nats.someNatVal (fromInteger value))

withSomeSNat :: Integer -> (forall n. Maybe (SNat n) -> r) -> r
withSomeSNat value use
  | value < 0 = use @0 Nothing
  | otherwise = Nats.withSomeSNat (fromInteger value) (\n -> use (Just n))
