module Data.Kind (Type, Constraint) where

import Internal
