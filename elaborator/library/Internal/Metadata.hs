-- What a generic representation says about a declaration, as types and as values.
module Internal.Metadata where

import Data.Kind (Type)
import Data.Proxy
import GHC.TypeLits

data Meta
  = MetaData Symbol Symbol Symbol Bool
  | MetaCons Symbol FixityI Bool
  | MetaSel (Maybe Symbol) SourceUnpackedness SourceStrictness DecidedStrictness

data Fixity = Prefix | Infix Associativity Int
  deriving (Eq, Ord, Show, Read)

data FixityI = PrefixI | InfixI Associativity Natural

prec :: Fixity -> Int
prec Prefix = 10
prec (Infix _ precedence) = precedence

data Associativity = LeftAssociative | RightAssociative | NotAssociative
  deriving (Eq, Ord, Show, Read, Enum, Bounded)

data SourceUnpackedness = NoSourceUnpackedness | SourceNoUnpack | SourceUnpack
  deriving (Eq, Ord, Show, Read, Enum, Bounded)

data SourceStrictness = NoSourceStrictness | SourceLazy | SourceStrict
  deriving (Eq, Ord, Show, Read, Enum, Bounded)

data DecidedStrictness = DecidedLazy | DecidedStrict | DecidedUnpack
  deriving (Eq, Ord, Show, Read, Enum, Bounded)

class Datatype d where
  datatypeName :: forall j t (f :: j -> Type) (a :: j). t d f a -> String
  moduleName :: forall j t (f :: j -> Type) (a :: j). t d f a -> String
  packageName :: forall j t (f :: j -> Type) (a :: j). t d f a -> String
  isNewtype :: forall j t (f :: j -> Type) (a :: j). t d f a -> Bool
  isNewtype _ = False

instance (KnownSymbol name, KnownSymbol home, KnownSymbol package, Demote isNew Bool)
    => Datatype ('MetaData name home package isNew) where
  datatypeName _ = symbolVal (Proxy @name)
  moduleName _ = symbolVal (Proxy @home)
  packageName _ = symbolVal (Proxy @package)
  isNewtype _ = demote (Proxy @isNew)

class Constructor c where
  conName :: forall j t (f :: j -> Type) (a :: j). t c f a -> String
  conFixity :: forall j t (f :: j -> Type) (a :: j). t c f a -> Fixity
  conFixity _ = Prefix
  conIsRecord :: forall j t (f :: j -> Type) (a :: j). t c f a -> Bool
  conIsRecord _ = False

instance (KnownSymbol name, Demote fixity Fixity, Demote isRecord Bool)
    => Constructor ('MetaCons name fixity isRecord) where
  conName _ = symbolVal (Proxy @name)
  conFixity _ = demote (Proxy @fixity)
  conIsRecord _ = demote (Proxy @isRecord)

class Selector s where
  selName :: forall j t (f :: j -> Type) (a :: j). t s f a -> String
  selSourceUnpackedness :: forall j t (f :: j -> Type) (a :: j). t s f a -> SourceUnpackedness
  selSourceStrictness :: forall j t (f :: j -> Type) (a :: j). t s f a -> SourceStrictness
  selDecidedStrictness :: forall j t (f :: j -> Type) (a :: j). t s f a -> DecidedStrictness

instance ( Demote label String, Demote packing SourceUnpackedness,
           Demote written SourceStrictness, Demote decided DecidedStrictness )
    => Selector ('MetaSel label packing written decided) where
  selName _ = demote (Proxy @label)
  selSourceUnpackedness _ = demote (Proxy @packing)
  selSourceStrictness _ = demote (Proxy @written)
  selDecidedStrictness _ = demote (Proxy @decided)

-- The value that a promoted constructor stands for.
class Demote (promoted :: k) value where
  demote :: Proxy promoted -> value

instance Demote 'False Bool where demote _ = False
instance Demote 'True Bool where demote _ = True
instance Demote ('Nothing :: Maybe Symbol) String where demote _ = ""
instance KnownSymbol label => Demote ('Just label) String where demote _ = symbolVal (Proxy @label)
instance Demote 'LeftAssociative Associativity where demote _ = LeftAssociative
instance Demote 'RightAssociative Associativity where demote _ = RightAssociative
instance Demote 'NotAssociative Associativity where demote _ = NotAssociative
instance Demote 'NoSourceUnpackedness SourceUnpackedness where demote _ = NoSourceUnpackedness
instance Demote 'SourceNoUnpack SourceUnpackedness where demote _ = SourceNoUnpack
instance Demote 'SourceUnpack SourceUnpackedness where demote _ = SourceUnpack
instance Demote 'NoSourceStrictness SourceStrictness where demote _ = NoSourceStrictness
instance Demote 'SourceLazy SourceStrictness where demote _ = SourceLazy
instance Demote 'SourceStrict SourceStrictness where demote _ = SourceStrict
instance Demote 'DecidedLazy DecidedStrictness where demote _ = DecidedLazy
instance Demote 'DecidedStrict DecidedStrictness where demote _ = DecidedStrict
instance Demote 'DecidedUnpack DecidedStrictness where demote _ = DecidedUnpack
instance Demote 'PrefixI Fixity where demote _ = Prefix

instance (Demote side Associativity, KnownNat level) => Demote ('InfixI side level) Fixity where
  demote _ = Infix (demote (Proxy @side)) (fromInteger (natVal (Proxy @level)))
