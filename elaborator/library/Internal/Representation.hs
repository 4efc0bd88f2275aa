-- The types that a generic representation is made of.
module Internal.Representation where

import Control.Applicative
import Control.Monad
import Data.Kind (Type)
import Internal.Metadata (Meta)

data V1 (p :: k)
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

data U1 (p :: k) = U1
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

newtype Par1 p = Par1 {unPar1 :: p}
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

newtype Rec1 (f :: k -> Type) (p :: k) = Rec1 {unRec1 :: f p}
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)
  deriving newtype (Semigroup, Monoid, Applicative, Alternative, Monad, MonadPlus)

newtype K1 (i :: Type) c (p :: k) = K1 {unK1 :: c}
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)
  deriving newtype (Semigroup, Monoid)

newtype M1 (i :: Type) (c :: Meta) (f :: k -> Type) (p :: k) = M1 {unM1 :: f p}
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)
  deriving newtype (Semigroup, Monoid, Applicative, Alternative, Monad, MonadPlus)

infixr 5 :+:
data (:+:) (f :: k -> Type) (g :: k -> Type) (p :: k) = L1 (f p) | R1 (g p)
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

infixr 6 :*:
data (:*:) (f :: k -> Type) (g :: k -> Type) (p :: k) = f p :*: g p
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

infixr 7 :.:
newtype (:.:) (f :: k2 -> Type) (g :: k1 -> k2) (p :: k1) = Comp1 {unComp1 :: f (g p)}
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)
  deriving newtype (Semigroup, Monoid)

data R

data D

data C

data S

type Rec0 = K1 R

type D1 = M1 D

type C1 = M1 C

type S1 = M1 S

instance Semigroup (V1 p) where
  x <> _ = x

instance Semigroup (U1 p) where
  _ <> _ = U1

instance Monoid (U1 p) where
  mempty = U1

instance Applicative U1 where
  pure _ = U1
  _ <*> _ = U1

instance Alternative U1 where
  empty = U1
  _ <|> _ = U1

instance Monad U1 where
  _ >>= _ = U1

instance Semigroup p => Semigroup (Par1 p) where
  (<>) = liftA2 (<>)

instance Monoid p => Monoid (Par1 p) where
  mempty = Par1 mempty

instance Applicative Par1 where
  pure = Par1
  Par1 f <*> Par1 x = Par1 (f x)

instance Monad Par1 where
  Par1 x >>= next = next x

instance Monoid c => Applicative (K1 i c) where
  pure _ = K1 mempty
  K1 x <*> K1 y = K1 (x <> y)

instance (Semigroup (f p), Semigroup (g p)) => Semigroup ((f :*: g) p) where
  (a :*: b) <> (c :*: d) = (a <> c) :*: (b <> d)

instance (Monoid (f p), Monoid (g p)) => Monoid ((f :*: g) p) where
  mempty = mempty :*: mempty

instance (Applicative f, Applicative g) => Applicative (f :*: g) where
  pure x = pure x :*: pure x
  (f :*: g) <*> (x :*: y) = (f <*> x) :*: (g <*> y)

instance (Alternative f, Alternative g) => Alternative (f :*: g) where
  empty = empty :*: empty
  (a :*: b) <|> (c :*: d) = (a <|> c) :*: (b <|> d)

instance (Monad f, Monad g) => Monad (f :*: g) where
  (x :*: y) >>= next = (x >>= (\(l :*: _) -> l) . next) :*: (y >>= (\(_ :*: r) -> r) . next)

instance (Applicative f, Applicative g) => Applicative (f :.: g) where
  pure = Comp1 . pure . pure
  liftA2 f (Comp1 x) (Comp1 y) = Comp1 (liftA2 (liftA2 f) x y)

instance (Alternative f, Applicative g) => Alternative (f :.: g) where
  empty = Comp1 empty
  Comp1 x <|> Comp1 y = Comp1 (x <|> y)
