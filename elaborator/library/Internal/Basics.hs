-- Functions, truth values, pairs, Maybe and Either.
module Internal.Basics where

import Internal

type String = [Char]

error :: [Char] -> a
error = primError

errorWithoutStackTrace :: [Char] -> a
errorWithoutStackTrace = primError

undefined :: a
undefined = primError "Prelude.undefined"

-- Functions

id :: a -> a
id x = x

const :: a -> b -> a
const x _ = x

infixr 9 .
(.) :: (b -> c) -> (a -> b) -> a -> c
(.) f g = \x -> f (g x)

flip :: (a -> b -> c) -> b -> a -> c
flip f x y = f y x

infixr 0 $
($) :: (a -> b) -> a -> b
f $ x = f x

infixr 0 $!
($!) :: (a -> b) -> a -> b
f $! x = x `seq` f x

infixr 0 `seq`
seq :: a -> b -> b
seq !_ y = y

infixl 1 &
(&) :: a -> (a -> b) -> b
x & f = f x

infixl 0 `on`
on :: (b -> b -> c) -> (a -> b) -> a -> a -> c
on combine f x y = combine (f x) (f y)

fix :: (a -> a) -> a
fix f = let x = f x in x

until :: (a -> Bool) -> (a -> a) -> a -> a
until done step x = if done x then x else until done step (step x)

asTypeOf :: a -> a -> a
asTypeOf x _ = x

-- Truth values

data Bool = False | True
  deriving (Eq, Ord, Show, Enum, Bounded)

infixr 3 &&
(&&) :: Bool -> Bool -> Bool
True && b = b
False && _ = False

infixr 2 ||
(||) :: Bool -> Bool -> Bool
True || _ = True
False || b = b

not :: Bool -> Bool
not True = False
not False = True

otherwise :: Bool
otherwise = True

bool :: a -> a -> Bool -> a
bool no yes condition = if condition then yes else no

-- Pairs

fst :: (a, b) -> a
fst (a, _) = a

snd :: (a, b) -> b
snd (_, b) = b

curry :: ((a, b) -> c) -> a -> b -> c
curry f a b = f (a, b)

uncurry :: (a -> b -> c) -> (a, b) -> c
uncurry f pair = f (fst pair) (snd pair)

swap :: (a, b) -> (b, a)
swap (a, b) = (b, a)

-- Maybe

data Maybe a = Nothing | Just a
  deriving (Eq, Ord, Show)

maybe :: b -> (a -> b) -> Maybe a -> b
maybe fallback _ Nothing = fallback
maybe _ f (Just x) = f x

isJust :: Maybe a -> Bool
isJust Nothing = False
isJust (Just _) = True

isNothing :: Maybe a -> Bool
isNothing Nothing = True
isNothing (Just _) = False

fromJust :: Maybe a -> a
fromJust Nothing = error "Maybe.fromJust: Nothing"
fromJust (Just x) = x

fromMaybe :: a -> Maybe a -> a
fromMaybe fallback Nothing = fallback
fromMaybe _ (Just x) = x

listToMaybe :: [a] -> Maybe a
listToMaybe [] = Nothing
listToMaybe (x : _) = Just x

maybeToList :: Maybe a -> [a]
maybeToList Nothing = []
maybeToList (Just x) = [x]

catMaybes :: [Maybe a] -> [a]
catMaybes = mapMaybe id

mapMaybe :: (a -> Maybe b) -> [a] -> [b]
mapMaybe f = foldrList (\x rest -> maybe rest (: rest) (f x)) []

-- Either

data Either a b = Left a | Right b
  deriving (Eq, Ord, Show)

either :: (a -> c) -> (b -> c) -> Either a b -> c
either f _ (Left a) = f a
either _ g (Right b) = g b

isLeft :: Either a b -> Bool
isLeft = either (const True) (const False)

isRight :: Either a b -> Bool
isRight = either (const False) (const True)

fromLeft :: a -> Either a b -> a
fromLeft fallback = either id (const fallback)

fromRight :: b -> Either a b -> b
fromRight fallback = either (const fallback) id

lefts :: [Either a b] -> [a]
lefts = mapMaybe (either Just (const Nothing))

rights :: [Either a b] -> [b]
rights = mapMaybe (either (const Nothing) Just)

partitionEithers :: [Either a b] -> ([a], [b])
partitionEithers values = (lefts values, rights values)
