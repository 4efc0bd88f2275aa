module Data.Functor (Functor (..), (<$>), (<&>), ($>), void) where

import Internal
