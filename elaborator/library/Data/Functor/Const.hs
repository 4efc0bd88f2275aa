module Data.Functor.Const (Const (..)) where

import Internal
