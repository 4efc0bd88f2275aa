-- Errors that a program words itself. Inference prints the message.
{-# LANGUAGE DataKinds, TypeFamilies #-}
module Internal.Messages where

import Internal (Symbol)

infixl 6 :<>:
infixl 5 :$$:
data ErrorMessage
  = Text Symbol
  | forall t. ShowType t
  | ErrorMessage :<>: ErrorMessage
  | ErrorMessage :$$: ErrorMessage

type family TypeError (message :: ErrorMessage) :: k where {}
