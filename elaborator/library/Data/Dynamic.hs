-- Values that carry their type.
{-# LANGUAGE GADTs #-}
module Data.Dynamic
  ( Dynamic (..), toDyn, fromDyn, fromDynamic, dynApply, dynApp, dynTypeRep, Typeable
  ) where

import Control.Exception (Exception)
import Data.Maybe (fromMaybe)
import Data.Type.Equality
import Internal (trusted_dynApply)
import Internal.Reflection
import Type.Reflection (typeRep)

data Dynamic where
  Dynamic :: TypeRep a -> a -> Dynamic

instance Show Dynamic where
  showsPrec _ (Dynamic rep _) = showString "<<" . shows rep . showString ">>"

instance Exception Dynamic

toDyn :: Typeable a => a -> Dynamic
toDyn = Dynamic typeRep

fromDynamic :: Typeable a => Dynamic -> Maybe a
fromDynamic (Dynamic rep x) = fmap (`castWith` x) (testEquality rep typeRep)

fromDyn :: Typeable a => Dynamic -> a -> a
fromDyn value fallback = fromMaybe fallback (fromDynamic value)

dynTypeRep :: Dynamic -> SomeTypeRep
dynTypeRep (Dynamic rep _) = SomeTypeRep rep

dynApply :: Dynamic -> Dynamic -> Maybe Dynamic
dynApply (Dynamic function f) (Dynamic argument x) = case asFunction (shapeOf function) of
  Just (from, to) | from == shapeOf argument -> Just (Dynamic (Reflected to) (trusted_dynApply f x))
  _ -> Nothing

dynApp :: Dynamic -> Dynamic -> Dynamic
dynApp f x = fromMaybe misfit (dynApply f x)
  where
    misfit = error ("dynApp: cannot apply " ++ show f ++ " to " ++ show x)
