-- Errors that a program words itself. Inference prints the message.
{-# LANGUAGE AllowAmbiguousTypes, DataKinds, TypeFamilies #-}
module GHC.TypeError (ErrorMessage (..), TypeError, Unsatisfiable, unsatisfiable) where

import Internal (Symbol)

infixl 6 :<>:
infixl 5 :$$:
data ErrorMessage
  = Text Symbol
  | forall t. ShowType t
  | ErrorMessage :<>: ErrorMessage
  | ErrorMessage :$$: ErrorMessage

type family TypeError (message :: ErrorMessage) :: k where {}

class Unsatisfiable (message :: ErrorMessage) where
  anything :: a

unsatisfiable :: forall message a. Unsatisfiable message => a
unsatisfiable = anything @message
