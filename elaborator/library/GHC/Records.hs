{-# LANGUAGE AllowAmbiguousTypes, FunctionalDependencies #-}
module GHC.Records (HasField (..)) where

-- Inference gives an instance to each field that is in scope.
class HasField label record field | label record -> field where
  getField :: record -> field
