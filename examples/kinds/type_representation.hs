{-# LANGUAGE GADTs, StandaloneKindSignatures #-}

-- Types of any kind as values, and dynamic typing on top of them. A match on a representation
-- tells us a type and its kind, so the Core has casts in its types.
module TypeRepresentation where

import Data.Kind (Type)
import Data.Type.Equality ((:~~:) (..))

type Rep :: k -> Type
data Rep a where
  RInt :: Rep Int
  RBool :: Rep Bool
  RMaybe :: Rep Maybe
  RPair :: Rep (,)
  RApply :: Rep f -> Rep a -> Rep (f a)

-- The two may differ in kind, so the proof is of a heterogeneous equality.
same :: Rep a -> Rep b -> Maybe (a :~~: b)
same RInt RInt = Just HRefl
same RBool RBool = Just HRefl
same RMaybe RMaybe = Just HRefl
same RPair RPair = Just HRefl
same (RApply f a) (RApply g b) = do
  HRefl <- same f g
  HRefl <- same a b
  Just HRefl
same _ _ = Nothing

-- Only the match on RMaybe or RPair says that the arguments have the kind Type.
zero :: Rep a -> a
zero RInt = 0
zero RBool = False
zero (RApply RMaybe _) = Nothing
zero (RApply (RApply RPair a) b) = (zero a, zero b)

data Dynamic where
  Dynamic :: Rep a -> a -> Dynamic

fromDynamic :: Rep a -> Dynamic -> Maybe a
fromDynamic wanted (Dynamic actual x) = case same wanted actual of
  Just HRefl -> Just x
  Nothing -> Nothing

first :: Dynamic -> Maybe Dynamic
first (Dynamic (RApply (RApply RPair a) _) (x, _)) = Just (Dynamic a x)
first _ = Nothing

result :: IO ()
result = do
  let pair = RApply (RApply RPair RInt) (RApply RMaybe RBool)
  print (zero pair)
  print (first (Dynamic pair (7, Just True)) >>= fromDynamic RInt)
  print (first (Dynamic pair (7, Just True)) >>= fromDynamic RBool)
