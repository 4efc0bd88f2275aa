-- Types as values. Inference builds each instance of Typeable from the functions here.
module Internal.Reflection where

import GHC.TypeLits (KnownChar, KnownNat, KnownSymbol, charVal, natVal, symbolVal)
import Internal
import Internal.Singletons

class Typeable (a :: k) where
  reflected :: TypeRep a

type role TypeRep nominal
newtype TypeRep (a :: k) = Reflected {shapeOf :: Shape}

data Shape
  -- With its kind arguments, and the kind that it then has.
  = Named TyCon [Shape] Shape
  | Applied Shape Shape

-- A module, and a name as it is written.
data TyCon = TyCon String String
  deriving (Eq, Ord)

instance Show TyCon where
  showsPrec _ = showString . tyConName

tyConName :: TyCon -> String
tyConName (TyCon _ written) = case written of
  "->" -> "FUN"
  "[]" -> "List"
  "()" -> "Unit"
  '(' : ',' : rest -> "Tuple" ++ show (length rest + 1)
  _ -> written

tyConModule :: TyCon -> String
tyConModule (TyCon home _) = home

tyConPackage :: TyCon -> String
tyConPackage _ = "main"

-- The parts of an instance

shapeFor :: forall a. Typeable a => Shape
shapeFor = shapeOf (reflected :: TypeRep a)

reflectConstructor :: forall k (a :: k). Typeable k => Text -> Text -> TypeRep a
reflectConstructor home name =
  Reflected (Named (TyCon (primUnpack home) (primUnpack name)) [] (shapeFor @k))

reflectKindArgument :: forall j (argument :: j) k (a :: k). Typeable argument
  => TypeRep a -> TypeRep a
reflectKindArgument (Reflected (Named name kinds own)) =
  Reflected (Named name (shapeFor @argument : kinds) own)

instance (Typeable f, Typeable x) => Typeable (f x) where
  reflected = Reflected (Applied (shapeFor @f) (shapeFor @x))

reflectNatural :: forall n. KnownNat n => TypeRep n
reflectNatural = reflectLiteral (show (natVal (Proxy @n)))

reflectSymbol :: forall s. KnownSymbol s => TypeRep s
reflectSymbol = reflectLiteral (show (symbolVal (Proxy @s)))

reflectChar :: forall c. KnownChar c => TypeRep c
reflectChar = reflectLiteral (show (charVal (Proxy @c)))

reflectLiteral :: forall k (a :: k). Typeable k => String -> TypeRep a
reflectLiteral text = Reflected (Named (TyCon "GHC.TypeLits" text) [] (shapeFor @k))

-- Shapes

functionShape :: Shape -> Shape -> Shape
functionShape from to = shapeFor @(->) `Applied` from `Applied` to

asFunction :: Shape -> Maybe (Shape, Shape)
asFunction (Named (TyCon _ "->") _ _ `Applied` from `Applied` to) = Just (from, to)
asFunction _ = Nothing

-- The constructor at the head, its kind arguments, and its other arguments.
spine :: Shape -> (TyCon, [Shape], [Shape])
spine (Named name kinds _) = (name, kinds, [])
spine (Applied f x) = case spine f of (name, kinds, others) -> (name, kinds, others ++ [x])

kindShape :: Shape -> Shape
kindShape (Named _ _ kind) = kind
kindShape (Applied f _) = snd (fromJust (asFunction (kindShape f)))

instance Eq Shape where
  one == other = compare one other == EQ

instance Ord Shape where
  compare one other = compare (spine one) (spine other)

instance Show Shape where
  showsPrec precedence shape = case (written, kinds ++ others) of
    ("->", [from, to]) ->
      showParen (precedence > 8) (showsPrec 9 from . showString " -> " . showsPrec 8 to)
    ("[]", items) -> showBetween '[' ']' shows items
    ('(' : rest, fields@(_ : _ : _)) | length fields == length rest ->
      showBetween '(' ')' shows fields
    ("Type", _) | home == "GHC.Types" -> showChar '*'
    (_, []) -> name
    (_, arguments) -> showParen (precedence > 9) (foldl argument name arguments)
    where
      (TyCon home written, kinds, others) = spine shape
      name = showParen (head written `elem` "!#$%&*+./<=>?@\\^|-~:") (showString written)
      argument before x = before . showChar ' ' . showsPrec 10 x

instance Eq (TypeRep a) where
  _ == _ = True

instance Ord (TypeRep a) where
  compare _ _ = EQ

instance Show (TypeRep a) where
  showsPrec precedence = showsPrec precedence . shapeOf

instance TestEquality TypeRep where
  testEquality a b = equalIf trusted_eqT (shapeOf a == shapeOf b)

-- A type that is not known until it is looked at.
data SomeTypeRep = forall k (a :: k). SomeTypeRep !(TypeRep a)

someShape :: SomeTypeRep -> Shape
someShape (SomeTypeRep rep) = shapeOf rep

-- Nothing can learn which type stands in for the real one: an equality comes only from shapes.
someRep :: Shape -> SomeTypeRep
someRep shape = SomeTypeRep (Reflected shape :: TypeRep ())

instance Eq SomeTypeRep where
  a == b = someShape a == someShape b

instance Ord SomeTypeRep where
  compare = comparing someShape

instance Show SomeTypeRep where
  showsPrec precedence = showsPrec precedence . someShape
