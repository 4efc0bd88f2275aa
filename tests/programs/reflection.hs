{-# LANGUAGE AllowAmbiguousTypes, DataKinds, TypeFamilies #-}

import Data.Data
import Data.Dynamic
import Data.Kind
import qualified Type.Reflection as R

data Peano = Z | S Peano

data a :+ b = a :+ b

data family Store a

data Tree a = Leaf | Node {left :: Tree a, item :: a, right :: Tree a}
  deriving (Show, Data, Typeable)

named :: forall a. Typeable a => String
named = show (typeRep (Proxy @a))

everywhere :: Data a => (forall b. Data b => b -> b) -> a -> a
everywhere f = f . gmapT (everywhere f)

argument :: R.TypeRep a -> String
argument (R.App _ x) = show x
argument (R.Con name) = R.tyConName name

main :: IO ()
main = do
  print [named @[Int], named @(Int, Bool), named @(), named @((Int -> Int) -> Maybe String)]
  print [named @[], named @((,) Int), named @Type, named @(Proxy Maybe), named @(Store Int), named @(Eq Int)]
  print [named @('S 'Z), named @'[Int], named @3, named @"a", named @'c', named @(Int :+ Int)]
  print (cast 'a' :: Maybe Int, cast 'a' :: Maybe Char, eqT @(Proxy 3) @(Proxy 3), gcast "a" :: Maybe [()])
  print (splitTyConApp (typeOf [True]), funResultTy (typeOf not) (typeOf True))
  print (R.typeRepKind (R.typeRep @Maybe), argument (R.typeOf (Just 'a')), argument (R.typeOf 'a'))
  print (toDyn True, fromDynamic (toDyn not `dynApp` toDyn True) :: Maybe Bool)
  let tree = Node Leaf 'a' (Node Leaf 'b' Leaf)
  print (everywhere (\x -> maybe x id (cast . succ @Char =<< cast x)) tree)
  print (gmapQ toConstr tree, dataTypeOf tree, constrFields (toConstr tree))
  print (fromConstr (toConstr (Nothing @())) :: Maybe (), gmapQ (show . toConstr) (1 :: Int, "a"))
