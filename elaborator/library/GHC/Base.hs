-- The classes and functions that the rest of base builds on.
{-# LANGUAGE MagicHash #-}
module GHC.Base
  ( Type, Constraint, Symbol, Any, Coercible, coerce, type (~~), WithDict (..), Proxy#, proxy#,
    Bool (..), Char, Int, Word, Float, Double, Ordering (..), List, IO, TyCon, RealWorld,
    String, Maybe (..), NonEmpty (..), Void, absurd, vacuous,
    Eq (..), Ord (..), Semigroup (..), Monoid (..), Functor (..), Applicative (..), Monad (..),
    Alternative (..), MonadPlus (..),
    id, const, (.), flip, ($), ($!), seq, until, asTypeOf, (&&), (||), not, otherwise, ord,
    error, errorWithoutStackTrace, undefined, assert, map, (++), build, augment,
    (<**>), (=<<), ap, join, when, liftA, liftA3, liftM, liftM2, liftM3, liftM4, liftM5,
    inline, noinline, lazy, oneShot
  ) where

import Control.Applicative
import Control.Exception (assert)
import Control.Monad
import Data.Char (ord)
import Data.List.NonEmpty (NonEmpty (..))
import Data.Semigroup (Semigroup (..))
import Data.Void
import GHC.Exts
import GHC.Types
