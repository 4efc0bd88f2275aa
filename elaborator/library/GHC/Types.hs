-- The lifted types that GHC itself defines.
{-# LANGUAGE TypeFamilies #-}
module GHC.Types
  ( Type, Constraint, Symbol, Any,
    Bool (..), Char, Int, Word, Float, Double, Ordering (..), List, IO
  ) where

import Data.Kind
import Data.List (List)
import Data.Type.Equality
import Internal (Symbol)

type family Any :: k where {}
