-- Parsers that give every way to read a prefix of the text.
module Text.ParserCombinators.ReadP
  ( ReadP, ReadS, readP_to_S, readS_to_P, get, look, (+++), (<++), gather, pfail, eof, satisfy,
    char, string, munch, munch1, skipSpaces, choice, count, between, option, optional, many, many1,
    skipMany, skipMany1, sepBy, sepBy1, endBy, endBy1, chainr, chainl, chainl1, chainr1, manyTill
  ) where

import Control.Applicative (Alternative ((<|>), empty))
import Control.Monad
import Data.Char (isSpace)
import Data.List (sortOn, stripPrefix, uncons)
import Data.Maybe (maybeToList)

newtype ReadP a = ReadP {parse :: ReadS a}

-- The results that have read least come first.
readP_to_S :: ReadP a -> ReadS a
readP_to_S parser = sortOn (negate . length . snd) . parse parser

readS_to_P :: ReadS a -> ReadP a
readS_to_P = ReadP

instance Functor ReadP where
  fmap = liftM

instance Applicative ReadP where
  pure x = ReadP (\text -> [(x, text)])
  (<*>) = ap

instance Monad ReadP where
  parser >>= next = ReadP (concatMap (\(x, rest) -> parse (next x) rest) . parse parser)

instance MonadFail ReadP where
  fail _ = pfail

instance Alternative ReadP where
  empty = pfail
  (<|>) = (+++)

instance MonadPlus ReadP

get :: ReadP Char
get = ReadP (maybeToList . uncons)

look :: ReadP String
look = ReadP (\text -> [(text, text)])

pfail :: ReadP a
pfail = ReadP (const [])

infixr 5 +++
(+++) :: ReadP a -> ReadP a -> ReadP a
one +++ other = ReadP (\text -> parse one text ++ parse other text)

infixr 5 <++
(<++) :: ReadP a -> ReadP a -> ReadP a
preferred <++ other = ReadP $ \text -> case parse preferred text of
  [] -> parse other text
  results -> results

gather :: ReadP a -> ReadP (String, a)
gather parser = do
  before <- look
  x <- parser
  after <- look
  pure (take (length before - length after) before, x)

eof :: ReadP ()
eof = look >>= guard . null

satisfy :: (Char -> Bool) -> ReadP Char
satisfy test = mfilter test get

char :: Char -> ReadP Char
char expected = satisfy (== expected)

string :: String -> ReadP String
string expected = ReadP (\text -> [(expected, rest) | Just rest <- [stripPrefix expected text]])

munch :: (Char -> Bool) -> ReadP String
munch test = ReadP (\text -> [span test text])

munch1 :: (Char -> Bool) -> ReadP String
munch1 = mfilter (not . null) . munch

skipSpaces :: ReadP ()
skipSpaces = void (munch isSpace)

choice :: [ReadP a] -> ReadP a
choice = msum

count :: Int -> ReadP a -> ReadP [a]
count = replicateM

between :: ReadP open -> ReadP close -> ReadP a -> ReadP a
between open close inside = open *> inside <* close

option :: a -> ReadP a -> ReadP a
option fallback parser = parser +++ pure fallback

optional :: ReadP a -> ReadP ()
optional = option () . void

many :: ReadP a -> ReadP [a]
many item = pure [] +++ many1 item

many1 :: ReadP a -> ReadP [a]
many1 item = (:) <$> item <*> many item

skipMany :: ReadP a -> ReadP ()
skipMany = void . many

skipMany1 :: ReadP a -> ReadP ()
skipMany1 = void . many1

sepBy :: ReadP a -> ReadP sep -> ReadP [a]
sepBy item separator = option [] (sepBy1 item separator)

sepBy1 :: ReadP a -> ReadP sep -> ReadP [a]
sepBy1 item separator = (:) <$> item <*> many (separator *> item)

endBy :: ReadP a -> ReadP sep -> ReadP [a]
endBy item end = many (item <* end)

endBy1 :: ReadP a -> ReadP sep -> ReadP [a]
endBy1 item end = many1 (item <* end)

chainl :: ReadP a -> ReadP (a -> a -> a) -> a -> ReadP a
chainl item operator fallback = option fallback (chainl1 item operator)

chainr :: ReadP a -> ReadP (a -> a -> a) -> a -> ReadP a
chainr item operator fallback = option fallback (chainr1 item operator)

chainl1 :: ReadP a -> ReadP (a -> a -> a) -> ReadP a
chainl1 item operator = foldl (\x (f, y) -> f x y) <$> item <*> many ((,) <$> operator <*> item)

chainr1 :: ReadP a -> ReadP (a -> a -> a) -> ReadP a
chainr1 item operator = item >>= \x -> option x (operator <*> pure x <*> chainr1 item operator)

manyTill :: ReadP a -> ReadP end -> ReadP [a]
manyTill item end = ([] <$ end) <++ ((:) <$> item <*> manyTill item end)
