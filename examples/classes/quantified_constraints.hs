-- A given may itself be an instance: whatever `f` holds, it can show it if that can be shown.
{-# LANGUAGE QuantifiedConstraints, UndecidableInstances #-}
module QuantifiedConstraints where

data Rose f a = Rose a (f (Rose f a))

instance (Show a, forall b. Show b => Show (f b)) => Show (Rose f a) where
  show (Rose x children) = show x ++ show children

result :: String
result = show (Rose 1 [Rose 2 [], Rose 3 []])
