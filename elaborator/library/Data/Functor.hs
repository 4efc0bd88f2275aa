module Data.Functor (Functor (..), (<$>), (<&>), ($>), void, unzip) where

import Internal hiding (unzip)
import Prelude ()

unzip :: Functor f => f (a, b) -> (f a, f b)
unzip pairs = (fst <$> pairs, snd <$> pairs)
