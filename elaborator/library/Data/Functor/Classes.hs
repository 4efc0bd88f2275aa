-- Eq, Ord, Show and Read for type constructors.
{-# LANGUAGE QuantifiedConstraints #-}
module Data.Functor.Classes
  ( Eq1 (..), eq1, Ord1 (..), compare1, Show1 (..), showsPrec1, Read1 (..), readsPrec1, readPrec1,
    liftReadListDefault, liftReadListPrecDefault,
    Eq2 (..), eq2, Ord2 (..), compare2, Show2 (..), showsPrec2, Read2 (..), readsPrec2,
    showsUnaryWith, showsBinaryWith, showsUnary, showsUnary1, showsBinary1,
    readsData, readsUnaryWith, readsBinaryWith, readData, readUnaryWith, readBinaryWith
  ) where

import Data.Functor.Compose
import Data.Functor.Const
import Data.Functor.Identity
import Data.Functor.Product
import Data.Functor.Sum
import Data.List.NonEmpty (NonEmpty (..), toList)
import Data.Ord (Down (..))
import Data.Proxy
import GHC.Read (expectP, list)
import Text.Read
import Text.Show (showListWith)

-- Equality and order

class (forall a. Eq a => Eq (f a)) => Eq1 f where
  liftEq :: (a -> b -> Bool) -> f a -> f b -> Bool

class (forall a. Eq a => Eq1 (f a)) => Eq2 f where
  liftEq2 :: (a -> b -> Bool) -> (c -> d -> Bool) -> f a c -> f b d -> Bool

class (Eq1 f, forall a. Ord a => Ord (f a)) => Ord1 f where
  liftCompare :: (a -> b -> Ordering) -> f a -> f b -> Ordering

class (Eq2 f, forall a. Ord a => Ord1 (f a)) => Ord2 f where
  liftCompare2 :: (a -> b -> Ordering) -> (c -> d -> Ordering) -> f a c -> f b d -> Ordering

eq1 :: (Eq1 f, Eq a) => f a -> f a -> Bool
eq1 = liftEq (==)

eq2 :: (Eq2 f, Eq a, Eq b) => f a b -> f a b -> Bool
eq2 = liftEq2 (==) (==)

compare1 :: (Ord1 f, Ord a) => f a -> f a -> Ordering
compare1 = liftCompare compare

compare2 :: (Ord2 f, Ord a, Ord b) => f a b -> f a b -> Ordering
compare2 = liftCompare2 compare compare

-- Showing

type ShowsPrec a = Int -> a -> ShowS

class (forall a. Show a => Show (f a)) => Show1 f where
  liftShowsPrec :: ShowsPrec a -> ([a] -> ShowS) -> ShowsPrec (f a)
  liftShowList :: ShowsPrec a -> ([a] -> ShowS) -> [f a] -> ShowS
  liftShowList one many = showListWith (liftShowsPrec one many 0)

class (forall a. Show a => Show1 (f a)) => Show2 f where
  liftShowsPrec2 :: ShowsPrec a -> ([a] -> ShowS)
    -> ShowsPrec b -> ([b] -> ShowS) -> ShowsPrec (f a b)
  liftShowList2 :: ShowsPrec a -> ([a] -> ShowS)
    -> ShowsPrec b -> ([b] -> ShowS) -> [f a b] -> ShowS
  liftShowList2 a as b bs = showListWith (liftShowsPrec2 a as b bs 0)

showsPrec1 :: (Show1 f, Show a) => Int -> f a -> ShowS
showsPrec1 = liftShowsPrec showsPrec showList

showsPrec2 :: (Show2 f, Show a, Show b) => Int -> f a b -> ShowS
showsPrec2 = liftShowsPrec2 showsPrec showList showsPrec showList

showsUnaryWith :: ShowsPrec a -> String -> ShowsPrec a
showsUnaryWith field name precedence x =
  showParen (precedence > 10) (showString (name ++ " ") . field 11 x)

showsBinaryWith :: ShowsPrec a -> ShowsPrec b -> String -> Int -> a -> b -> ShowS
showsBinaryWith first second name precedence x =
  showsUnaryWith second (showsUnaryWith first name 0 x "") precedence

showsUnary :: Show a => String -> Int -> a -> ShowS
showsUnary = showsUnaryWith showsPrec

showsUnary1 :: (Show1 f, Show a) => String -> Int -> f a -> ShowS
showsUnary1 = showsUnaryWith showsPrec1

showsBinary1 :: (Show1 f, Show1 g, Show a) => String -> Int -> f a -> g a -> ShowS
showsBinary1 = showsBinaryWith showsPrec1 showsPrec1

-- Reading

class (forall a. Read a => Read (f a)) => Read1 f where
  liftReadsPrec :: (Int -> ReadS a) -> ReadS [a] -> Int -> ReadS (f a)
  liftReadsPrec one many =
    readPrec_to_S (liftReadPrec (readS_to_Prec one) (readS_to_Prec (const many)))
  liftReadPrec :: ReadPrec a -> ReadPrec [a] -> ReadPrec (f a)
  liftReadPrec one many = readS_to_Prec (liftReadsPrec (readPrec_to_S one) (readPrec_to_S many 0))
  liftReadList :: (Int -> ReadS a) -> ReadS [a] -> ReadS [f a]
  liftReadList = liftReadListDefault
  liftReadListPrec :: ReadPrec a -> ReadPrec [a] -> ReadPrec [f a]
  liftReadListPrec = liftReadListPrecDefault

class (forall a. Read a => Read1 (f a)) => Read2 f where
  liftReadsPrec2 :: (Int -> ReadS a) -> ReadS [a]
    -> (Int -> ReadS b) -> ReadS [b] -> Int -> ReadS (f a b)

readsPrec1 :: (Read1 f, Read a) => Int -> ReadS (f a)
readsPrec1 = liftReadsPrec readsPrec readList

readPrec1 :: (Read1 f, Read a) => ReadPrec (f a)
readPrec1 = readS_to_Prec readsPrec1

readsPrec2 :: (Read2 f, Read a, Read b) => Int -> ReadS (f a b)
readsPrec2 = liftReadsPrec2 readsPrec readList readsPrec readList

liftReadListDefault :: Read1 f => (Int -> ReadS a) -> ReadS [a] -> ReadS [f a]
liftReadListDefault one many = readPrec_to_S (list (readS_to_Prec (liftReadsPrec one many))) 0

liftReadListPrecDefault :: Read1 f => ReadPrec a -> ReadPrec [a] -> ReadPrec [f a]
liftReadListPrecDefault one many = list (liftReadPrec one many)

readsData :: (String -> ReadS a) -> Int -> ReadS a
readsData after precedence = readParen (precedence > 10) (concatMap (uncurry after) . lex)

readsUnaryWith :: (Int -> ReadS a) -> String -> (a -> t) -> String -> ReadS t
readsUnaryWith field name build found text =
  [(build x, rest) | found == name, (x, rest) <- field 11 text]

readsBinaryWith :: (Int -> ReadS a) -> (Int -> ReadS b)
  -> String -> (a -> b -> t) -> String -> ReadS t
readsBinaryWith first second name build found text =
  [(f y, end) | (f, rest) <- readsUnaryWith first name build found text, (y, end) <- second 11 rest]

readData :: ReadPrec a -> ReadPrec a
readData = parens . prec 10

readUnaryWith :: ReadPrec a -> String -> (a -> t) -> ReadPrec t
readUnaryWith field name build = build <$ expectP (Ident name) <*> step field

readBinaryWith :: ReadPrec a -> ReadPrec b -> String -> (a -> b -> t) -> ReadPrec t
readBinaryWith first second name build = readUnaryWith first name build <*> step second

-- Instances

instance Eq1 [] where
  liftEq same (x : xs) (y : ys) = same x y && liftEq same xs ys
  liftEq _ xs ys = null xs && null ys

instance Ord1 [] where
  liftCompare order (x : xs) (y : ys) = order x y <> liftCompare order xs ys
  liftCompare _ xs ys = compare (null ys) (null xs)

instance Show1 [] where
  liftShowsPrec _ many _ = many

instance Read1 [] where
  liftReadsPrec _ many _ = many

instance Eq1 Maybe where
  liftEq same (Just x) (Just y) = same x y
  liftEq _ x y = null x && null y

instance Ord1 Maybe where
  liftCompare order (Just x) (Just y) = order x y
  liftCompare _ x y = compare (null y) (null x)

instance Show1 Maybe where
  liftShowsPrec one _ precedence =
    maybe (showString "Nothing") (showsUnaryWith one "Just" precedence)

instance Read1 Maybe where
  liftReadPrec one _ =
    parens (Nothing <$ expectP (Ident "Nothing")) +++ readData (readUnaryWith one "Just" Just)

instance Eq1 NonEmpty where
  liftEq same xs ys = liftEq same (toList xs) (toList ys)

instance Ord1 NonEmpty where
  liftCompare order xs ys = liftCompare order (toList xs) (toList ys)

instance Show1 NonEmpty where
  liftShowsPrec one many precedence (x :| xs) =
    showParen (precedence > 5) (one 6 x . showString " :| " . many xs)

instance Eq1 Identity where
  liftEq same (Identity x) (Identity y) = same x y

instance Ord1 Identity where
  liftCompare order (Identity x) (Identity y) = order x y

instance Show1 Identity where
  liftShowsPrec one _ precedence = showsUnaryWith one "Identity" precedence . runIdentity

instance Read1 Identity where
  liftReadPrec one _ = readData (readUnaryWith one "Identity" Identity)

instance Eq1 Proxy where
  liftEq _ _ _ = True

instance Ord1 Proxy where
  liftCompare _ _ _ = EQ

instance Show1 Proxy where
  liftShowsPrec _ _ _ _ = showString "Proxy"

instance Read1 Proxy where
  liftReadPrec _ _ = parens (Proxy <$ expectP (Ident "Proxy"))

instance Eq1 Down where
  liftEq same (Down x) (Down y) = same x y

instance Ord1 Down where
  liftCompare order (Down x) (Down y) = compare EQ (order x y)

instance Show1 Down where
  liftShowsPrec one _ precedence = showsUnaryWith one "Down" precedence . getDown

instance Eq2 (,) where
  liftEq2 first second (a, b) (c, d) = first a c && second b d

instance Ord2 (,) where
  liftCompare2 first second (a, b) (c, d) = first a c <> second b d

instance Show2 (,) where
  liftShowsPrec2 first _ second _ _ (a, b) = showParen True (first 0 a . showChar ',' . second 0 b)

instance Eq a => Eq1 ((,) a) where
  liftEq = liftEq2 (==)

instance Ord a => Ord1 ((,) a) where
  liftCompare = liftCompare2 compare

instance Show a => Show1 ((,) a) where
  liftShowsPrec = liftShowsPrec2 showsPrec showList

instance Eq2 Either where
  liftEq2 same _ (Left x) = either (same x) (const False)
  liftEq2 _ same (Right x) = either (const False) (same x)

instance Ord2 Either where
  liftCompare2 order _ (Left x) = either (order x) (const LT)
  liftCompare2 _ order (Right x) = either (const GT) (order x)

instance Show2 Either where
  liftShowsPrec2 left _ right _ precedence =
    either (showsUnaryWith left "Left" precedence) (showsUnaryWith right "Right" precedence)

instance Eq a => Eq1 (Either a) where
  liftEq = liftEq2 (==)

instance Ord a => Ord1 (Either a) where
  liftCompare = liftCompare2 compare

instance Show a => Show1 (Either a) where
  liftShowsPrec = liftShowsPrec2 showsPrec showList

instance Read a => Read1 (Either a) where
  liftReadPrec one _ =
    readData (readUnaryWith readPrec "Left" Left +++ readUnaryWith one "Right" Right)

instance Eq2 Const where
  liftEq2 same _ (Const x) (Const y) = same x y

instance Ord2 Const where
  liftCompare2 order _ (Const x) (Const y) = order x y

instance Show2 Const where
  liftShowsPrec2 one _ _ _ precedence = showsUnaryWith one "Const" precedence . getConst

instance Eq a => Eq1 (Const a) where
  liftEq = liftEq2 (==)

instance Ord a => Ord1 (Const a) where
  liftCompare = liftCompare2 compare

instance Show a => Show1 (Const a) where
  liftShowsPrec = liftShowsPrec2 showsPrec showList

instance Read a => Read1 (Const a) where
  liftReadPrec _ _ = readData (readUnaryWith readPrec "Const" Const)

instance (Eq1 f, Eq1 g) => Eq1 (Compose f g) where
  liftEq same (Compose x) (Compose y) = liftEq (liftEq same) x y

instance (Ord1 f, Ord1 g) => Ord1 (Compose f g) where
  liftCompare order (Compose x) (Compose y) = liftCompare (liftCompare order) x y

instance (Show1 f, Show1 g) => Show1 (Compose f g) where
  liftShowsPrec one many precedence = showsUnaryWith inside "Compose" precedence . getCompose
    where
      inside = liftShowsPrec (liftShowsPrec one many) (liftShowList one many)

instance (Read1 f, Read1 g) => Read1 (Compose f g) where
  liftReadPrec one many = readData (readUnaryWith inside "Compose" Compose)
    where
      inside = liftReadPrec (liftReadPrec one many) (liftReadListPrec one many)

instance (Eq1 f, Eq1 g) => Eq1 (Product f g) where
  liftEq same (Pair a b) (Pair c d) = liftEq same a c && liftEq same b d

instance (Ord1 f, Ord1 g) => Ord1 (Product f g) where
  liftCompare order (Pair a b) (Pair c d) = liftCompare order a c <> liftCompare order b d

instance (Show1 f, Show1 g) => Show1 (Product f g) where
  liftShowsPrec one many precedence (Pair x y) =
    showsBinaryWith (liftShowsPrec one many) (liftShowsPrec one many) "Pair" precedence x y

instance (Read1 f, Read1 g) => Read1 (Product f g) where
  liftReadPrec one many =
    readData (readBinaryWith (liftReadPrec one many) (liftReadPrec one many) "Pair" Pair)

asEither :: Sum f g a -> Either (f a) (g a)
asEither (InL x) = Left x
asEither (InR y) = Right y

instance (Eq1 f, Eq1 g) => Eq1 (Sum f g) where
  liftEq same x y = liftEq2 (liftEq same) (liftEq same) (asEither x) (asEither y)

instance (Ord1 f, Ord1 g) => Ord1 (Sum f g) where
  liftCompare order x y =
    liftCompare2 (liftCompare order) (liftCompare order) (asEither x) (asEither y)

instance (Show1 f, Show1 g) => Show1 (Sum f g) where
  liftShowsPrec one many precedence sum = case sum of
    InL x -> showsUnaryWith (liftShowsPrec one many) "InL" precedence x
    InR y -> showsUnaryWith (liftShowsPrec one many) "InR" precedence y

instance (Read1 f, Read1 g) => Read1 (Sum f g) where
  liftReadPrec one many = readData (left +++ readUnaryWith (liftReadPrec one many) "InR" InR)
    where
      left = readUnaryWith (liftReadPrec one many) "InL" InL
