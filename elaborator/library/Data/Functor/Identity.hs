module Data.Functor.Identity (Identity (..)) where

import Internal

deriving newtype instance Enum a => Enum (Identity a)
deriving newtype instance Real a => Real (Identity a)
deriving newtype instance Integral a => Integral (Identity a)
deriving newtype instance Fractional a => Fractional (Identity a)
deriving newtype instance RealFrac a => RealFrac (Identity a)
deriving newtype instance Floating a => Floating (Identity a)
deriving newtype instance RealFloat a => RealFloat (Identity a)
