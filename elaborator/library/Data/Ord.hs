module Data.Ord (Ord (..), Ordering (..), Down (..), comparing, clamp) where

import Internal

clamp :: Ord a => (a, a) -> a -> a
clamp (low, high) = min high . max low

instance Read a => Read (Down a) where
  readsPrec precedence = readParen (precedence > 10) (readApplied "Down" Down)

instance Bounded a => Bounded (Down a) where
  minBound = Down maxBound
  maxBound = Down minBound

instance Applicative Down where
  pure = Down
  Down f <*> Down x = Down (f x)

instance Monad Down where
  Down x >>= next = next x

deriving newtype instance Semigroup a => Semigroup (Down a)
deriving newtype instance Monoid a => Monoid (Down a)
deriving newtype instance Real a => Real (Down a)
deriving newtype instance Fractional a => Fractional (Down a)
deriving newtype instance Floating a => Floating (Down a)
deriving newtype instance RealFrac a => RealFrac (Down a)
deriving newtype instance RealFloat a => RealFloat (Down a)
