{-# LANGUAGE DataKinds, TypeFamilies, UndecidableInstances #-}

-- A family that has no answer says why, in the program's own words.
module CustomMessage where

import GHC.TypeLits

type family Element a where
  Element [a] = a
  Element a = TypeError ('ShowType a ':<>: 'Text " is not a list" ':$$: 'Text "try a string")

first :: a -> Element a
first = undefined

letter :: Char
letter = first (Just 'x')
