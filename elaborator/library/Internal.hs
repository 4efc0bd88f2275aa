-- All that the Prelude and its neighbours are made of, helpers included. Only the library may
-- import it. Lists, tuples and the types of Core are declared here too, by coax itself.
{-# LANGUAGE NoImplicitPrelude #-}
module Internal (module Internal, module Parts) where

import Internal.Basics as Parts
import Internal.Characters as Parts
import Internal.Comparison as Parts
import Internal.Enumeration as Parts
import Internal.Floating as Parts
import Internal.Folds as Parts
import Internal.Fractions as Parts
import Internal.Functors as Parts
import Internal.Integers as Parts
import Internal.IO as Parts
import Internal.Lists as Parts
import Internal.Monads as Parts
import Internal.Monoids as Parts
import Internal.Primitives as Parts
import Internal.Read as Parts
import Internal.References as Parts
import Internal.Searching as Parts
import Internal.Show as Parts
import Internal.Tuples as Parts
import Internal.TypeLevel as Parts
import Internal.WideTuples as Parts
import Internal.WideZips as Parts
