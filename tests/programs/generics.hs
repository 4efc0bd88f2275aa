{-# LANGUAGE TypeFamilies #-}

import Data.Kind
import GHC.Generics

infixr 4 :>

data Shape = Dot | Box {width :: !Int, height :: Int, name :: String} | Shape :> Shape
  deriving (Show, Generic)

data Rose f a = Rose a Int (f [Rose f a]) [a]
  deriving (Generic1)

newtype Wrapped a = Wrapped a

deriving instance Generic (Wrapped Bool)

data family Cell a

data instance Cell [a] = Full a | Empty
  deriving (Generic)

class Parts (f :: Type -> Type) where
  parts :: f x -> [String]

instance (Datatype d, Parts f) => Parts (D1 d f) where
  parts x = datatypeName x : moduleName x : show (isNewtype x) : parts (unM1 x)

instance (Constructor c, Parts f) => Parts (C1 c f) where
  parts x = conName x : show (conFixity x, conIsRecord x) : parts (unM1 x)

instance Selector s => Parts (S1 s f) where
  parts x = [selName x, show (selSourceStrictness x, selDecidedStrictness x)]

instance (Parts f, Parts g) => Parts (f :+: g) where
  parts (L1 x) = "left" : parts x
  parts (R1 x) = "right" : parts x

instance (Parts f, Parts g) => Parts (f :*: g) where
  parts (x :*: y) = parts x ++ parts y

instance Parts U1 where
  parts _ = []

instance Functor f => Functor (Rose f) where
  fmap f = to1 . fmap f . from1

main :: IO ()
main = do
  mapM_ (putStrLn . unwords . parts . from) [Dot, Box 1 2 "b", Dot :> Dot]
  mapM_ (putStrLn . unwords) [parts (from (Wrapped True)), parts (from (Full 'a'))]
  print (from (Box 1 2 "b") :: Rep Shape (), to (from (Dot :> Dot)) :: Shape)
  print (from "a" :: Rep String (), from1 (Just 'a'), to (from ('a', True)) :: (Char, Bool))
  case succ <$> Rose 'a' 1 (Just [Rose 'b' 2 Nothing "c"]) "d" of
    Rose a n (Just [Rose b _ _ c]) d -> print (a, n, b, c, d)
