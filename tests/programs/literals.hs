{-# LANGUAGE AllowAmbiguousTypes, DataKinds, GADTs, NoStarIsType #-}

import Data.Proxy
import Data.Type.Equality
import GHC.Exts (withDict)
import GHC.Records
import GHC.TypeLits
import Numeric.Natural

class Given a where
  given :: a

data Point a = Point {across :: a, label :: String}

doubled :: SNat n -> Integer
doubled n@SNat = 2 * natVal n

main :: IO ()
main = do
  print (natVal (Proxy @(2 ^ 70 - 3 * Div 7 2 + Mod 7 2)), natVal (Proxy @(Log2 1024)))
  print (symbolVal (Proxy @(AppendSymbol "co" (ConsSymbol 'a' "x"))), charVal (Proxy @(NatToChar 97)))
  print (someNatVal 12, someNatVal (-1), someSymbolVal "s" == someSymbolVal "t", someCharVal 'c')
  case someNatVal 3 of
    Just (SomeNat n) -> print (fmap (const ()) (sameNat n (Proxy @3)), cmpNat n (Proxy @4))
  print (sameSymbol (Proxy @"a") (Proxy @"b"), cmpChar (Proxy @'b') (Proxy @'a'))
  print (natSing @3, Just (SSymbol @"a"), doubled (SNat @21), testEquality (SNat @1) (SNat @1))
  print (withDict @(Given Int) @Int 7 (given + 1 :: Int))
  print (getField @"across" (Point 'x' "p"), getField @"label" (Point () "q"))
  print (minusNaturalMaybe 2 3, [5, 3 ..] :: [Natural], 7 `divMod` (2 :: Natural), read "4" :: Natural)
