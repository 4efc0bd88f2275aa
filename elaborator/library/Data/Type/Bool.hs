module Data.Type.Bool (If, type (&&), type (||), Not) where

import Internal
