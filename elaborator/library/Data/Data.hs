-- Folds over the fields of any data type.
module Data.Data
  ( module Data.Typeable, Data (..), fromConstr, fromConstrB, fromConstrM,
    DataType, DataRep (..), mkDataType, mkIntType, mkFloatType, mkCharType, mkNoRepType,
    dataTypeName, dataTypeRep, dataTypeConstrs, isAlgType, isNorepType, indexConstr,
    maxConstrIndex, readConstr,
    Constr, ConstrRep (..), ConIndex, Fixity (..), mkConstr, mkConstrTag, mkIntegralConstr,
    mkRealConstr, mkCharConstr, constrType, constrRep, constrFields, constrFixity, constrIndex,
    showConstr
  ) where

import Control.Applicative (ZipList (..))
import Data.Complex (Complex (..))
import Data.Functor.Const
import Data.Functor.Identity
import Data.Int
import Data.List (elemIndex, find)
import Data.List.NonEmpty (NonEmpty (..))
import Data.Monoid
import Data.Ord (Down (..))
import qualified Data.Semigroup as Semigroup
import Data.Typeable
import Data.Void
import Data.Word
import Numeric.Natural

class Typeable a => Data a where
  gfoldl :: (forall d b. Data d => c (d -> b) -> d -> c b) -> (forall g. g -> c g) -> a -> c a
  gfoldl _ start x = start x
  gunfold :: (forall b r. Data b => c (b -> r) -> c r) -> (forall r. r -> c r) -> Constr -> c a
  toConstr :: a -> Constr
  dataTypeOf :: a -> DataType
  dataCast1 :: Typeable t => (forall d. Data d => c (t d)) -> Maybe (c a)
  dataCast1 _ = Nothing
  dataCast2 :: Typeable t => (forall d e. (Data d, Data e) => c (t d e)) -> Maybe (c a)
  dataCast2 _ = Nothing
  gmapT :: (forall b. Data b => b -> b) -> a -> a
  gmapT f x = runIdentity (gmapM (\field -> Identity (f field)) x)
  gmapM :: Monad m => (forall d. Data d => d -> m d) -> a -> m a
  gmapM f = gfoldl (\built field -> built <*> f field) pure
  gmapQ :: (forall d. Data d => d -> u) -> a -> [u]
  gmapQ f x = getConst (gfoldl (\found field -> found <*> Const [f field]) pure x)
  gmapQl :: (r -> r' -> r) -> r -> (forall d. Data d => d -> r') -> a -> r
  gmapQl combine start f x = foldl combine start (gmapQ f x)
  gmapQr :: forall r r'. (r' -> r -> r) -> r -> (forall d. Data d => d -> r') -> a -> r
  gmapQr combine end f x = foldr combine end (gmapQ f x)
  gmapQi :: Int -> (forall d. Data d => d -> u) -> a -> u
  gmapQi position f x = gmapQ f x !! position

fromConstrM :: (Monad m, Data a) => (forall d. Data d => m d) -> Constr -> m a
fromConstrM field = gunfold (<*> field) pure

fromConstrB :: Data a => (forall d. Data d => d) -> Constr -> a
fromConstrB field = runIdentity . fromConstrM (Identity field)

fromConstr :: Data a => Constr -> a
fromConstr = fromConstrB (error "Data.Data.fromConstr")

-- Descriptions of types

data DataType = DataType {tycon :: String, datarep :: DataRep}
  deriving (Show)

data DataRep = AlgRep [Constr] | IntRep | FloatRep | CharRep | NoRep
  deriving (Eq, Show)

dataTypeName :: DataType -> String
dataTypeName = tycon

dataTypeRep :: DataType -> DataRep
dataTypeRep = datarep

mkDataType :: String -> [Constr] -> DataType
mkDataType name = DataType name . AlgRep

mkIntType :: String -> DataType
mkIntType name = DataType name IntRep

mkFloatType :: String -> DataType
mkFloatType name = DataType name FloatRep

mkCharType :: String -> DataType
mkCharType name = DataType name CharRep

mkNoRepType :: String -> DataType
mkNoRepType name = DataType name NoRep

isAlgType :: DataType -> Bool
isAlgType (DataType _ (AlgRep _)) = True
isAlgType _ = False

isNorepType :: DataType -> Bool
isNorepType ty = datarep ty == NoRep

dataTypeConstrs :: DataType -> [Constr]
dataTypeConstrs (DataType _ (AlgRep constructors)) = constructors
dataTypeConstrs ty = error ("Data.Data: " ++ tycon ty ++ " is not an algebraic data type")

indexConstr :: DataType -> ConIndex -> Constr
indexConstr ty index = dataTypeConstrs ty !! (index - 1)

maxConstrIndex :: DataType -> ConIndex
maxConstrIndex = length . dataTypeConstrs

readConstr :: DataType -> String -> Maybe Constr
readConstr ty name = find ((== name) . showConstr) (dataTypeConstrs ty)

-- Descriptions of constructors

data Constr = Constr
  { constrRep :: ConstrRep,
    constrType :: DataType,
    showConstr :: String,
    constrFields :: [String],
    constrFixity :: Fixity
  }

data ConstrRep = AlgConstr ConIndex | IntConstr Integer | FloatConstr Rational | CharConstr Char
  deriving (Eq, Show)

type ConIndex = Int

data Fixity = Prefix | Infix
  deriving (Eq, Show)

instance Eq Constr where
  one == other = constrRep one == constrRep other

instance Show Constr where
  show = showConstr

constrIndex :: Constr -> ConIndex
constrIndex Constr {constrRep = AlgConstr index} = index
constrIndex other = error ("Data.Data: " ++ show other ++ " is not of an algebraic data type")

mkConstrTag :: DataType -> String -> Int -> [String] -> Fixity -> Constr
mkConstrTag ty name index = Constr (AlgConstr index) ty name

mkConstr :: DataType -> String -> [String] -> Fixity -> Constr
mkConstr ty name = mkConstrTag ty name (maybe 0 succ (elemIndex name names))
  where
    names = map showConstr (dataTypeConstrs ty)

mkIntegralConstr :: (Integral a, Show a) => DataType -> a -> Constr
mkIntegralConstr ty n = Constr (IntConstr (toInteger n)) ty (show n) [] Prefix

mkRealConstr :: (Real a, Show a) => DataType -> a -> Constr
mkRealConstr ty x = Constr (FloatConstr (toRational x)) ty (show x) [] Prefix

mkCharConstr :: DataType -> Char -> Constr
mkCharConstr ty c = Constr (CharConstr c) ty (show c) [] Prefix

-- The parts of a derived instance

describeType :: Typeable a => [DataType -> ConIndex -> Constr] -> a -> DataType
describeType constructors x = ty
  where
    name = typeRepTyCon (typeOf x)
    ty = mkDataType (tyConModule name ++ "." ++ tyConName name) described
    described = zipWith ($ ty) constructors [1 ..]

describeConstructor :: String -> [String] -> DataType -> ConIndex -> Constr
describeConstructor name labels ty index =
  mkConstrTag ty shown index labels (if take 1 name == ":" then Infix else Prefix)
  where
    shown = if name == ":" then "(:)" else name

constructorAt :: Data a => a -> Int -> Constr
constructorAt x = (dataTypeConstrs (dataTypeOf x) !!)

byConstructor :: [r] -> Constr -> r
byConstructor results constructor = results !! (constrIndex constructor - 1)

-- Instances

fromNumber :: Num a => Constr -> a
fromNumber Constr {constrRep = IntConstr n} = fromInteger n

fromFraction :: Fractional a => Constr -> a
fromFraction Constr {constrRep = FloatConstr x} = fromRational x

instance Data Char where
  gunfold _ start Constr {constrRep = CharConstr c} = start c
  toConstr c = mkCharConstr (dataTypeOf c) c
  dataTypeOf _ = mkCharType "Prelude.Char"

instance Data Int where
  gunfold _ start = start . fromNumber
  toConstr n = mkIntegralConstr (dataTypeOf n) n
  dataTypeOf _ = mkIntType "Prelude.Int"

instance Data Integer where
  gunfold _ start = start . fromNumber
  toConstr n = mkIntegralConstr (dataTypeOf n) n
  dataTypeOf _ = mkIntType "Prelude.Integer"

instance Data Word where
  gunfold _ start = start . fromNumber
  toConstr n = mkIntegralConstr (dataTypeOf n) n
  dataTypeOf _ = mkIntType "Prelude.Word"

instance Data Int8 where
  gunfold _ start = start . fromNumber
  toConstr n = mkIntegralConstr (dataTypeOf n) n
  dataTypeOf _ = mkIntType "Data.Int.Int8"

instance Data Int16 where
  gunfold _ start = start . fromNumber
  toConstr n = mkIntegralConstr (dataTypeOf n) n
  dataTypeOf _ = mkIntType "Data.Int.Int16"

instance Data Int32 where
  gunfold _ start = start . fromNumber
  toConstr n = mkIntegralConstr (dataTypeOf n) n
  dataTypeOf _ = mkIntType "Data.Int.Int32"

instance Data Int64 where
  gunfold _ start = start . fromNumber
  toConstr n = mkIntegralConstr (dataTypeOf n) n
  dataTypeOf _ = mkIntType "Data.Int.Int64"

instance Data Word8 where
  gunfold _ start = start . fromNumber
  toConstr n = mkIntegralConstr (dataTypeOf n) n
  dataTypeOf _ = mkIntType "Data.Word.Word8"

instance Data Word16 where
  gunfold _ start = start . fromNumber
  toConstr n = mkIntegralConstr (dataTypeOf n) n
  dataTypeOf _ = mkIntType "Data.Word.Word16"

instance Data Word32 where
  gunfold _ start = start . fromNumber
  toConstr n = mkIntegralConstr (dataTypeOf n) n
  dataTypeOf _ = mkIntType "Data.Word.Word32"

instance Data Word64 where
  gunfold _ start = start . fromNumber
  toConstr n = mkIntegralConstr (dataTypeOf n) n
  dataTypeOf _ = mkIntType "Data.Word.Word64"

instance Data Natural where
  gunfold _ start = start . fromNumber
  toConstr n = mkIntegralConstr (dataTypeOf n) n
  dataTypeOf _ = mkIntType "Numeric.Natural.Natural"

instance Data Double where
  gunfold _ start = start . fromFraction
  toConstr n = mkRealConstr (dataTypeOf n) n
  dataTypeOf _ = mkFloatType "Prelude.Double"

instance Data Float where
  gunfold _ start = start . fromFraction
  toConstr n = mkRealConstr (dataTypeOf n) n
  dataTypeOf _ = mkFloatType "Prelude.Float"

deriving instance Data ()
deriving instance Data Bool
deriving instance Data Ordering
deriving instance Data Void
deriving instance Data a => Data [a]
deriving instance Data a => Data (Maybe a)
deriving instance Data a => Data (NonEmpty a)
deriving instance Data a => Data (Identity a)
deriving instance (Data a, Data b) => Data (Either a b)
deriving instance (Data a, Data b) => Data (a, b)
deriving instance (Data a, Data b, Data c) => Data (a, b, c)
deriving instance (Data a, Data b, Data c, Data d) => Data (a, b, c, d)
deriving instance (Data a, Data b, Data c, Data d, Data e) => Data (a, b, c, d, e)
deriving instance Data All
deriving instance Data Any
deriving instance Data a => Data (Sum a)
deriving instance Data a => Data (Product a)
deriving instance Data a => Data (Dual a)
deriving instance Data a => Data (First a)
deriving instance Data a => Data (Last a)
deriving instance Data a => Data (Down a)
deriving instance Data a => Data (ZipList a)
deriving instance Data a => Data (Complex a)
deriving instance Data a => Data (Semigroup.Min a)
deriving instance Data a => Data (Semigroup.Max a)
deriving instance Data a => Data (Semigroup.First a)
deriving instance Data a => Data (Semigroup.Last a)
deriving instance Data a => Data (Proxy a)
deriving instance (Data a, Typeable k, Typeable b) => Data (Const a (b :: k))
