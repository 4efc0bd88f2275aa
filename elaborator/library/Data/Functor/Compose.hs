-- One functor inside another.
module Data.Functor.Compose (Compose (..)) where

import Control.Applicative
import Data.Type.Equality
import Internal (readApplied, showApplied)

infixr 9 `Compose`
newtype Compose f g a = Compose {getCompose :: f (g a)}
  deriving (Eq, Ord, Bounded, Functor, Foldable, Traversable)

instance Show (f (g a)) => Show (Compose f g a) where
  showsPrec precedence = showApplied "Compose" precedence . getCompose

instance Read (f (g a)) => Read (Compose f g a) where
  readsPrec precedence = readParen (precedence > 10) (readApplied "Compose" Compose)

instance Semigroup (f (g a)) => Semigroup (Compose f g a) where
  Compose x <> Compose y = Compose (x <> y)

instance Monoid (f (g a)) => Monoid (Compose f g a) where
  mempty = Compose mempty

instance (Applicative f, Applicative g) => Applicative (Compose f g) where
  pure = Compose . pure . pure
  liftA2 f (Compose x) (Compose y) = Compose (liftA2 (liftA2 f) x y)

instance (Alternative f, Applicative g) => Alternative (Compose f g) where
  empty = Compose empty
  Compose x <|> Compose y = Compose (x <|> y)

instance TestEquality f => TestEquality (Compose f g) where
  testEquality (Compose x) (Compose y) = (\Refl -> Refl) <$> testEquality x y

deriving newtype instance Num (f (g a)) => Num (Compose f g a)
deriving newtype instance Enum (f (g a)) => Enum (Compose f g a)
deriving newtype instance Real (f (g a)) => Real (Compose f g a)
deriving newtype instance Integral (f (g a)) => Integral (Compose f g a)
deriving newtype instance Fractional (f (g a)) => Fractional (Compose f g a)
