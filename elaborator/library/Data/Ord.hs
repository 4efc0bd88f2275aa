module Data.Ord (Ord (..), Ordering (..), Down (..), comparing) where

import Internal
