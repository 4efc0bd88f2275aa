module Data.Function (id, const, (.), flip, ($), (&), on, fix, applyWhen) where

import Internal

applyWhen :: Bool -> (a -> a) -> a -> a
applyWhen condition f x = if condition then f x else x
