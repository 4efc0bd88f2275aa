-- Errors that a program words itself. Inference prints the message.
{-# LANGUAGE AllowAmbiguousTypes, DataKinds, TypeFamilies #-}
module GHC.TypeError (ErrorMessage (..), TypeError, Assert, Unsatisfiable, unsatisfiable) where

import Data.Kind (Constraint)
import Internal (Symbol)

infixl 6 :<>:
infixl 5 :$$:
data ErrorMessage
  = Text Symbol
  | forall t. ShowType t
  | ErrorMessage :<>: ErrorMessage
  | ErrorMessage :$$: ErrorMessage

type family TypeError (message :: ErrorMessage) :: k where {}

type family Assert (check :: Bool) (failure :: Constraint) :: Constraint where
  Assert 'True failure = ()
  Assert check failure = failure

class Unsatisfiable (message :: ErrorMessage) where
  anything :: a

unsatisfiable :: forall message a. Unsatisfiable message => a
unsatisfiable = anything @message
