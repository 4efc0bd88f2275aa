{-# LANGUAGE PatternSynonyms #-}
module Data.Tuple (Solo (.., Solo), getSolo, fst, snd, curry, uncurry, swap) where

import Internal

data Solo a = MkSolo a
  deriving (Eq, Ord, Show, Read, Bounded, Functor, Foldable, Traversable)

pattern Solo :: a -> Solo a
pattern Solo x = MkSolo x

getSolo :: Solo a -> a
getSolo (MkSolo x) = x

instance Semigroup a => Semigroup (Solo a) where
  (<>) = liftA2 (<>)

instance Monoid a => Monoid (Solo a) where
  mempty = MkSolo mempty

instance Applicative Solo where
  pure = MkSolo
  MkSolo f <*> MkSolo x = MkSolo (f x)

instance Monad Solo where
  MkSolo x >>= next = next x
