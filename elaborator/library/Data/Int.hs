-- Signed whole numbers of fixed widths.
{-# LANGUAGE DerivingVia #-}
module Data.Int (Int, Int8, Int16, Int32, Int64) where

import Internal.Sized

newtype Int8 = Int8 Integer
  deriving (Eq, Ord, Show, Read, Bounded, Num, Real, Enum, Integral) via Wrapping Int8

instance Sized Int8 where
  extent _ = (-0x80, 0x100)

newtype Int16 = Int16 Integer
  deriving (Eq, Ord, Show, Read, Bounded, Num, Real, Enum, Integral) via Wrapping Int16

instance Sized Int16 where
  extent _ = (-0x8000, 0x10000)

newtype Int32 = Int32 Integer
  deriving (Eq, Ord, Show, Read, Bounded, Num, Real, Enum, Integral) via Wrapping Int32

instance Sized Int32 where
  extent _ = (-0x80000000, 0x100000000)

newtype Int64 = Int64 Integer
  deriving (Eq, Ord, Show, Read, Bounded, Num, Real, Enum, Integral) via Wrapping Int64

instance Sized Int64 where
  extent _ = (-0x8000000000000000, 0x10000000000000000)
