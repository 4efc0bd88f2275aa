-- What the types whose values are known while a program runs have in common.
{-# LANGUAGE DataKinds, GADTs #-}
module Internal.Singletons where

import Data.Type.Ord
import Internal

data Witness constraint = constraint => Witness

-- A comparison of two values says how their types compare, but only a trusted cast can prove it.
type Trust = forall a b. a -> b

equalIf :: forall a b. Trust -> Bool -> Maybe (a :~: b)
equalIf trust same = if same then Just (trust (Refl :: a :~: a)) else Nothing

ordered :: Trust -> Ordering -> OrderingI a b
ordered trust LT = trust (LTI :: OrderingI 0 1)
ordered trust EQ = trust (EQI :: OrderingI 0 0)
ordered trust GT = trust (GTI :: OrderingI 1 0)

decided :: Maybe proof -> Either (proof -> Void) proof
decided = maybe (Left (\ !_ -> error "two types that differ are said to be equal")) Right

showSingleton :: Show a => String -> Int -> a -> ShowS
showSingleton name precedence x =
  showParen (precedence > 10) (showString name . showString " @" . showsPrec 11 x)
