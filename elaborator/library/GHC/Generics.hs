-- A data type as a sum of products, with the names of its parts.
{-# LANGUAGE DataKinds, TypeFamilies #-}
module GHC.Generics
  ( Generic (..), Generic1 (..), Generically (..), Generically1 (..),
    V1, U1 (..), Par1 (..), Rec1 (..), K1 (..), M1 (..), (:+:) (..), (:*:) (..), (:.:) (..),
    Rec0, R, D1, C1, S1, D, C, S,
    Datatype (..), Constructor (..), Selector (..), Meta (..), Fixity (..), FixityI (..),
    Associativity (..), prec, SourceUnpackedness (..), SourceStrictness (..), DecidedStrictness (..)
  ) where

import Control.Applicative
import Control.Arrow (Kleisli (..))
import Data.Complex (Complex (..))
import Data.Functor.Compose
import Data.Functor.Identity
import qualified Data.Functor.Product as Functor
import qualified Data.Functor.Sum as Functor
import Data.Kind (Type)
import Data.List.NonEmpty (NonEmpty (..))
import Data.Monoid
import Data.Ord (Down (..))
import Data.Proxy
import qualified Data.Semigroup as Semigroup
import Data.Void
import Internal.Metadata
import Internal.Representation
import System.Exit (ExitCode (..))

class Generic a where
  type Rep a :: Type -> Type
  from :: a -> Rep a x
  to :: Rep a x -> a

class Generic1 (f :: k -> Type) where
  type Rep1 f :: k -> Type
  from1 :: f a -> Rep1 f a
  to1 :: Rep1 f a -> f a

-- Instances by way of the representation

newtype Generically a = Generically a

instance (Generic a, Semigroup (Rep a ())) => Semigroup (Generically a) where
  Generically x <> Generically y = Generically (to @a @() (from x <> from y))

instance (Generic a, Monoid (Rep a ())) => Monoid (Generically a) where
  mempty = Generically (to @a @() mempty)

type Generically1 :: (k -> Type) -> k -> Type
newtype Generically1 f a = Generically1 (f a)

represented :: Generic1 f => Generically1 f a -> Rep1 f a
represented (Generically1 x) = from1 x

instance (Generic1 f, Eq (Rep1 f a)) => Eq (Generically1 f a) where
  x == y = represented x == represented y

instance (Generic1 f, Ord (Rep1 f a)) => Ord (Generically1 f a) where
  compare x y = compare (represented x) (represented y)

instance (Generic1 f, Functor (Rep1 f)) => Functor (Generically1 f) where
  fmap f x = Generically1 (to1 (f <$> represented x))

instance (Generic1 f, Applicative (Rep1 f)) => Applicative (Generically1 f) where
  pure x = Generically1 (to1 (pure x))
  f <*> x = Generically1 (to1 (represented f <*> represented x))

instance (Generic1 f, Alternative (Rep1 f)) => Alternative (Generically1 f) where
  empty = Generically1 (to1 empty)
  x <|> y = Generically1 (to1 (represented x <|> represented y))

-- The library's own types

deriving instance Generic Bool
deriving instance Generic Ordering
deriving instance Generic Void
deriving instance Generic ()
deriving instance Generic All
deriving instance Generic Any
deriving instance Generic (a, b, c, d, e)
deriving instance Generic (a, b, c, d, e, f)
deriving instance Generic (a, b, c, d, e, f, g)
deriving instance Generic (Compose f g a)
deriving instance Generic [a]
deriving instance Generic (Maybe a)
deriving instance Generic (NonEmpty a)
deriving instance Generic (Either a b)
deriving instance Generic (a, b)
deriving instance Generic (a, b, c)
deriving instance Generic (a, b, c, d)
deriving instance Generic (Identity a)
deriving instance Generic (Const a b)
deriving instance Generic (Proxy a)
deriving instance Generic (Down a)
deriving instance Generic (Sum a)
deriving instance Generic (Product a)
deriving instance Generic (Dual a)
deriving instance Generic (First a)
deriving instance Generic (Last a)
deriving instance Generic (Semigroup.Min a)
deriving instance Generic (Semigroup.Max a)
deriving instance Generic (Semigroup.First a)
deriving instance Generic (Semigroup.Last a)
deriving instance Generic (Semigroup.WrappedMonoid a)
deriving instance Generic (Semigroup.Arg a b)
deriving instance Generic (Complex a)
deriving instance Generic (Kleisli m a b)
deriving instance Generic ExitCode
deriving instance Generic (Functor.Sum f g a)
deriving instance Generic (Functor.Product f g a)

deriving instance Generic1 []
deriving instance Generic1 Maybe
deriving instance Generic1 NonEmpty
deriving instance Generic1 (Either a)
deriving instance Generic1 ((,) a)
deriving instance Generic1 ((,,) a b)
deriving instance Generic1 ((,,,) a b c)
deriving instance Generic1 Identity
deriving instance Generic1 (Const a)
deriving instance Generic1 Proxy
deriving instance Generic1 Down
deriving instance Generic1 Sum
deriving instance Generic1 Product
deriving instance Generic1 Dual
deriving instance Generic1 First
deriving instance Generic1 Last
deriving instance Generic1 Semigroup.Min
deriving instance Generic1 Semigroup.Max
deriving instance Generic1 Semigroup.First
deriving instance Generic1 Semigroup.Last
deriving instance Generic1 Semigroup.WrappedMonoid
deriving instance Generic1 (Semigroup.Arg a)
deriving instance Generic1 Complex
deriving instance Generic1 (Functor.Sum f g)
deriving instance Generic1 (Functor.Product f g)
deriving instance Functor f => Generic1 (Compose f g)

deriving instance Generic (V1 p)
deriving instance Generic (U1 p)
deriving instance Generic (Par1 p)
deriving instance Generic (Rec1 f p)
deriving instance Generic (K1 i c p)
deriving instance Generic (M1 i c f p)
deriving instance Generic ((:+:) f g p)
deriving instance Generic ((:*:) f g p)
deriving instance Generic (Alt f p)
deriving instance Generic (Ap f p)
deriving instance Generic (ZipList p)
deriving instance Generic ((:.:) f g p)
deriving instance Generic (Endo p)

deriving instance Generic1 V1
deriving instance Generic1 U1
deriving instance Generic1 Par1
deriving instance Generic1 (Rec1 f)
deriving instance Generic1 (K1 i c)
deriving instance Generic1 (M1 i c f)
deriving instance Generic1 ((:+:) f g)
deriving instance Generic1 ((:*:) f g)
deriving instance Generic1 (Alt f)
deriving instance Generic1 (Ap f)
deriving instance Generic1 ZipList
deriving instance Functor f => Generic1 (f :.: g)
