-- A default may ask for more than its method does, and `anyclass` derives an instance of defaults.
{-# LANGUAGE DefaultSignatures, DeriveAnyClass, DerivingStrategies #-}
module DefaultSignatures where

class Pretty a where
  pretty :: a -> String
  default pretty :: Show a => a -> String
  pretty x = "<" ++ show x ++ ">"

data Pair a = Pair a a
  deriving stock Show
  deriving anyclass Pretty

instance Pretty (a -> b) where
  pretty _ = "<function>"

result :: [String]
result = [pretty (Pair True False), pretty not]
