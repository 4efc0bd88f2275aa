-- Constraints that fail with a message of the program's.
{-# LANGUAGE AllowAmbiguousTypes, DataKinds, TypeFamilies #-}
module GHC.TypeError (ErrorMessage (..), TypeError, Assert, Unsatisfiable, unsatisfiable) where

import Data.Kind (Constraint)
import Internal.Messages

type family Assert (check :: Bool) (failure :: Constraint) :: Constraint where
  Assert 'True failure = ()
  Assert check failure = failure

class Unsatisfiable (message :: ErrorMessage) where
  anything :: a

unsatisfiable :: forall message a. Unsatisfiable message => a
unsatisfiable = anything @message
