-- Text as values, for the commonest types.
module Internal.Read where

import Internal

type ReadS a = String -> [(a, String)]

class Read a where
  readsPrec :: Int -> ReadS a
  readsPrec = case readPrec of ReadPrec reader -> reader
  readList :: ReadS [a]
  readList = readBracketed reads
  readPrec :: ReadPrec a
  readPrec = ReadPrec readsPrec
  readListPrec :: ReadPrec [a]
  readListPrec = ReadPrec (const readList)

newtype ReadPrec a = ReadPrec (Int -> ReadS a)

reads :: Read a => ReadS a
reads = readsPrec 0

read :: Read a => String -> a
read text = case [x | (x, rest) <- reads text, ("", "") <- lex rest] of
  [x] -> x
  [] -> error "Prelude.read: no parse"
  _ -> error "Prelude.read: ambiguous parse"

readParen :: Bool -> ReadS a -> ReadS a
readParen required inside text = (if required then [] else inside text) ++ enclosed
  where
    enclosed =
      [(x, end) | s <- after "(" text, (x, t) <- readParen False inside s, end <- after ")" t]

lex :: ReadS String
lex text = case dropWhile isSpace text of
  [] -> [("", "")]
  start@(c : rest)
    | c `elem` "()[]{},;`" -> [([c], rest)]
    | c `elem` "'\"" -> [(c : body, end) | (body, end) <- lexQuoted c rest]
    | isDigit c -> [lexNumber start]
    | isAlpha c || c == '_' -> [span (\x -> isAlphaNum x || x `elem` "_'") start]
    | isOperator c -> [span isOperator start]
    | otherwise -> []
  where
    isOperator x = x `elem` "!#$%&*+./<=>?@\\^|-~:"

-- Up to and including the closing quote.
lexQuoted :: Char -> ReadS String
lexQuoted _ [] = []
lexQuoted quote ('\\' : c : rest) = [('\\' : c : body, end) | (body, end) <- lexQuoted quote rest]
lexQuoted quote (c : rest)
  | c == quote = [([c], rest)]
  | otherwise = [(c : body, end) | (body, end) <- lexQuoted quote rest]

lexNumber :: String -> (String, String)
lexNumber text = (whole ++ fraction ++ power, end)
  where
    (whole, afterWhole) = span isDigit text
    (fraction, afterFraction) = digitsAfter ["."] afterWhole
    (power, end) = digitsAfter ["e", "e-", "e+", "E", "E-", "E+"] afterFraction
    digitsAfter marks rest = fromMaybe ("", rest) (listToMaybe (concatMap (marked rest) marks))
    marked rest mark =
      [ (mark ++ digits, more)
      | Just s <- [stripPrefix mark rest]
      , (digits@(_ : _), more) <- [span isDigit s]
      ]

-- What follows the given token, if the text starts with it.
after :: String -> String -> [String]
after token text = [rest | (found, rest) <- lex text, found == token]

-- The parts of a derived reader.

readNothing :: ReadS a
readNothing _ = []

readOr :: ReadS a -> ReadS a -> ReadS a
readOr one other text = one text ++ other text

readStart :: a -> ReadS a
readStart x text = [(x, text)]

readThenText :: ReadS a -> String -> ReadS a
readThenText reader expected text = case lex expected of
  [("", _)] -> reader text
  [(token, more)] -> readThenText (\s -> [(x, u) | (x, t) <- reader s, u <- after token t]) more text
  _ -> []

readThenField :: Read a => ReadS (a -> b) -> Int -> ReadS b
readThenField reader precedence text =
  [(f x, end) | (f, rest) <- reader text, (x, end) <- readsPrec precedence rest]

-- The parts of the instances below.

readBracketed :: forall a. ReadS a -> ReadS [a]
readBracketed one = readParen False (\text -> concatMap (items one) (after "[" text))
  where
    items :: ReadS a -> ReadS [a]
    items item text =
      [([], end) | end <- after "]" text]
        ++ [(x : xs, end) | (x, rest) <- item text, (xs, end) <- items afterComma rest]
    afterComma text = concatMap one (after "," text)

readNumber :: Num a => (String -> [a]) -> Int -> ReadS a
readNumber value precedence text =
  readParen False unsigned text ++ readParen (precedence > 6) negative text
  where
    unsigned s = [(x, rest) | (token@(first : _), rest) <- lex s, isDigit first, x <- value token]
    negative s = [(negate x, rest) | t <- after "-" s, (x, rest) <- unsigned t]

wholeValue :: Num a => String -> [a]
wholeValue digits = [fromInteger (decimal digits) | all isDigit digits]

fractionalValue :: Fractional a => String -> [a]
fractionalValue token = [fromRational (fromInteger (decimal digits) * 10 ^^ (power - places))]
  where
    (mantissa, suffix) = break (`elem` "eE") token
    digits = filter isDigit mantissa
    places = genericLength (drop 1 (dropWhile isDigit mantissa))
    power = (if '-' `elem` suffix then negate else id) (decimal (filter isDigit suffix))

decimal :: String -> Integer
decimal = foldlList' (\total digit -> 10 * total + toInteger (digitToInt digit)) 0

readApplied :: Read a => String -> (a -> b) -> ReadS b
readApplied name constructor = readStart constructor `readThenText` name `readThenField` 11

readComponent :: Read a => ReadS (a -> b) -> ReadS b
readComponent reader = reader `readThenText` "," `readThenField` 0

readNamed :: Show a => [a] -> ReadS a
readNamed values = readParen False (\text -> [(x, rest) | x <- values, rest <- after (show x) text])

readQuoted :: Char -> ReadS String
readQuoted quote = readParen False quoted
  where
    quoted text = [(s, rest) | (c : body, rest) <- lex text, c == quote, s <- unescape (init body)]

unescape :: String -> [String]
unescape [] = [[]]
unescape ('\\' : '&' : rest) = unescape rest
unescape text = [c : more | (c, rest) <- readLitChar text, more <- unescape rest]

readLitChar :: ReadS Char
readLitChar [] = []
readLitChar ('\\' : text) = case span isDigit text of
  ([], _) -> take 1 [(c, rest) | (name, c) <- escapes, Just rest <- [stripPrefix name text]]
  (digits, rest) -> [(chr (fromInteger (decimal digits)), rest)]
  where
    escapes = ("DEL", '\DEL') : [([c], c) | c <- "\\'\""] ++ zip controlNames ['\0' ..]
readLitChar (c : rest) = [(c, rest)]

instance Read Int where
  readsPrec = readNumber wholeValue

instance Read Integer where
  readsPrec = readNumber wholeValue

instance Read Double where
  readsPrec = readNumber fractionalValue

instance Read Float where
  readsPrec = readNumber fractionalValue

instance Read Bool where
  readsPrec _ = readNamed [False, True]

instance Read Ordering where
  readsPrec _ = readNamed [LT, EQ, GT]

instance Read Char where
  readsPrec _ text = [(c, rest) | ([c], rest) <- readQuoted '\'' text]
  readList text = readQuoted '"' text ++ readBracketed reads text

instance Read a => Read [a] where
  readsPrec _ = readList

instance Read a => Read (Maybe a) where
  readsPrec precedence =
    readParen False (readStart Nothing `readThenText` "Nothing")
      `readOr` readParen (precedence > 10) (readApplied "Just" Just)

instance Read () where
  readsPrec _ = readParen True (\text -> [((), text)])

instance (Read a, Read b) => Read (a, b) where
  readsPrec _ = readParen True $
    readStart (,) `readThenField` 0 & readComponent

instance (Read a, Read b) => Read (Either a b) where
  readsPrec precedence = readParen (precedence > 10) $
    readApplied "Left" Left `readOr` readApplied "Right" Right

instance (Integral a, Read a) => Read (Ratio a) where
  readsPrec precedence = readParen (precedence > 7) $
    readStart (%) `readThenField` 8 `readThenText` "%" `readThenField` 8

instance Read Word where
  readsPrec = readNumber wholeValue

instance Read Void where
  readsPrec _ = readNothing

instance Read a => Read (Identity a) where
  readsPrec precedence = readParen (precedence > 10) (readApplied "Identity" Identity)

instance Read a => Read (Const a b) where
  readsPrec precedence = readParen (precedence > 10) (readApplied "Const" Const)

instance (Read a, Read b, Read c) => Read (a, b, c) where
  readsPrec _ = readParen True $
    readStart (,,) `readThenField` 0 & readComponent & readComponent

instance (Read a, Read b, Read c, Read d) => Read (a, b, c, d) where
  readsPrec _ = readParen True $
    readStart (,,,) `readThenField` 0 & readComponent & readComponent & readComponent

instance (Read a, Read b, Read c, Read d, Read e) => Read (a, b, c, d, e) where
  readsPrec _ = readParen True $
    readStart (,,,,) `readThenField` 0 & readComponent & readComponent & readComponent
      & readComponent

instance (Read a, Read b, Read c, Read d, Read e, Read f) => Read (a, b, c, d, e, f) where
  readsPrec _ = readParen True $
    readStart (,,,,,) `readThenField` 0 & readComponent & readComponent & readComponent
      & readComponent & readComponent

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g)
    => Read (a, b, c, d, e, f, g) where
  readsPrec _ = readParen True $
    readStart (,,,,,,) `readThenField` 0 & readComponent & readComponent & readComponent
      & readComponent & readComponent & readComponent
