-- Unsigned whole numbers of fixed widths.
{-# LANGUAGE DerivingVia #-}
module Data.Word (Word, Word8, Word16, Word32, Word64) where

import Internal.Sized

newtype Word8 = Word8 Integer
  deriving (Eq, Ord, Show, Read, Bounded, Num, Real, Enum, Integral) via Wrapping Word8

instance Sized Word8 where
  extent _ = (0, 0x100)

newtype Word16 = Word16 Integer
  deriving (Eq, Ord, Show, Read, Bounded, Num, Real, Enum, Integral) via Wrapping Word16

instance Sized Word16 where
  extent _ = (0, 0x10000)

newtype Word32 = Word32 Integer
  deriving (Eq, Ord, Show, Read, Bounded, Num, Real, Enum, Integral) via Wrapping Word32

instance Sized Word32 where
  extent _ = (0, 0x100000000)

newtype Word64 = Word64 Integer
  deriving (Eq, Ord, Show, Read, Bounded, Num, Real, Enum, Integral) via Wrapping Word64

instance Sized Word64 where
  extent _ = (0, 0x10000000000000000)
