module Data.Void (Void, absurd, vacuous) where

import Internal
