module Data.Bool (Bool (..), (&&), (||), not, otherwise, bool) where

import Internal
