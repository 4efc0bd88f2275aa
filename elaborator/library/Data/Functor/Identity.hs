module Data.Functor.Identity (Identity (..)) where

import Internal
