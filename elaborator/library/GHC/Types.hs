-- The lifted types that GHC itself defines.
{-# LANGUAGE TypeFamilies #-}
module GHC.Types
  ( Type, Constraint, Symbol, Any, Coercible, type (~~),
    Bool (..), Char, Int, Word, Float, Double, Ordering (..), List, IO, TyCon
  ) where

import Data.Coerce
import Data.Kind
import Data.List (List)
import Data.Type.Equality
import Internal (Symbol)
import Type.Reflection (TyCon)

type family Any :: k where {}
