-- Parsers that know the precedence of their context.
module Text.ParserCombinators.ReadPrec
  ( ReadPrec, Prec, minPrec, lift, prec, step, reset, get, look, (+++), (<++), pfail, choice,
    readPrec_to_P, readP_to_Prec, readPrec_to_S, readS_to_Prec
  ) where

import Control.Applicative
import Control.Monad
import Internal (ReadPrec (..))
import Text.ParserCombinators.ReadP (ReadP, readP_to_S, readS_to_P)
import qualified Text.ParserCombinators.ReadP as ReadP

type Prec = Int

minPrec :: Prec
minPrec = 0

readPrec_to_S :: ReadPrec a -> Int -> ReadS a
readPrec_to_S (ReadPrec reader) = reader

readS_to_Prec :: (Int -> ReadS a) -> ReadPrec a
readS_to_Prec = ReadPrec

readPrec_to_P :: ReadPrec a -> Int -> ReadP a
readPrec_to_P parser = readS_to_P . readPrec_to_S parser

readP_to_Prec :: (Int -> ReadP a) -> ReadPrec a
readP_to_Prec parser = ReadPrec (readP_to_S . parser)

lift :: ReadP a -> ReadPrec a
lift = readP_to_Prec . const

instance Functor ReadPrec where
  fmap = liftM

instance Applicative ReadPrec where
  pure x = ReadPrec (\_ text -> [(x, text)])
  (<*>) = ap

instance Monad ReadPrec where
  ReadPrec reader >>= next = ReadPrec $ \context text ->
    [result | (x, rest) <- reader context text, result <- readPrec_to_S (next x) context rest]

instance MonadFail ReadPrec where
  fail _ = pfail

instance Alternative ReadPrec where
  empty = pfail
  (<|>) = (+++)

instance MonadPlus ReadPrec

prec :: Prec -> ReadPrec a -> ReadPrec a
prec own (ReadPrec reader) = ReadPrec (\context -> if context <= own then reader own else const [])

step :: ReadPrec a -> ReadPrec a
step (ReadPrec reader) = ReadPrec (reader . succ)

reset :: ReadPrec a -> ReadPrec a
reset (ReadPrec reader) = ReadPrec (const (reader minPrec))

get :: ReadPrec Char
get = lift ReadP.get

look :: ReadPrec String
look = lift ReadP.look

pfail :: ReadPrec a
pfail = ReadPrec (\_ _ -> [])

infixr 5 +++
(+++) :: ReadPrec a -> ReadPrec a -> ReadPrec a
ReadPrec one +++ ReadPrec other = ReadPrec (\context text -> one context text ++ other context text)

infixr 5 <++
(<++) :: ReadPrec a -> ReadPrec a -> ReadPrec a
preferred <++ other =
  readP_to_Prec (\context -> readPrec_to_P preferred context ReadP.<++ readPrec_to_P other context)

choice :: [ReadPrec a] -> ReadPrec a
choice = msum
