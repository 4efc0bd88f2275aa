module Data.Functor.Const (Const (..)) where

import Internal

deriving newtype instance Num a => Num (Const a b)
deriving newtype instance Enum a => Enum (Const a b)
deriving newtype instance Real a => Real (Const a b)
deriving newtype instance Integral a => Integral (Const a b)
deriving newtype instance Fractional a => Fractional (Const a b)
deriving newtype instance RealFrac a => RealFrac (Const a b)
deriving newtype instance Floating a => Floating (Const a b)
deriving newtype instance RealFloat a => RealFloat (Const a b)
