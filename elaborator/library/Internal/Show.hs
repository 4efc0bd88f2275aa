-- Values as text.
module Internal.Show where

import Internal

type ShowS = String -> String

class Show a where
  showsPrec :: Int -> a -> ShowS
  showsPrec _ x rest = show x ++ rest
  show :: a -> String
  show x = shows x []
  showList :: [a] -> ShowS
  showList = showBetween '[' ']' shows

shows :: Show a => a -> ShowS
shows = showsPrec 0

showChar :: Char -> ShowS
showChar c rest = c : rest

showString :: String -> ShowS
showString text rest = text ++ rest

showParen :: Bool -> ShowS -> ShowS
showParen False inside rest = inside rest
showParen True inside rest = '(' : inside (')' : rest)

-- A constructor with one field, as if it had no label.
showApplied :: Show a => String -> Int -> a -> ShowS
showApplied name precedence x =
  showParen (precedence > 10) (showString name . showChar ' ' . showsPrec 11 x)

-- Items with commas between them, in brackets.
showBetween :: Char -> Char -> (a -> ShowS) -> [a] -> ShowS
showBetween open close _ [] rest = open : close : rest
showBetween open close showItem (first : others) rest =
  open : showItem first (foldrList (\item more -> ',' : showItem item more) (close : rest) others)

-- A minus sign binds like subtraction, at precedence 6.
showNumber :: Int -> Text -> ShowS
showNumber precedence text = case primUnpack text of
  digits@('-' : _) -> showParen (primIntCompare precedence 6 False False True) (showString digits)
  digits -> showString digits

instance Show Int where
  showsPrec precedence n = showNumber precedence (primIntegerToText (primIntToInteger n))

instance Show Integer where
  showsPrec precedence n = showNumber precedence (primIntegerToText n)

instance Show a => Show [a] where
  showsPrec _ = showList

instance Show Char where
  showsPrec _ c rest = '\'' : showQuoted '\'' c ('\'' : rest)
  showList text rest = '"' : foldrList (showQuoted '"') ('"' : rest) text

showQuoted :: Char -> Char -> ShowS
showQuoted quote c rest = if c == quote then '\\' : c : rest else showLitChar c rest

showLitChar :: Char -> ShowS
showLitChar c rest
  | c == '\\' = '\\' : '\\' : rest
  | c == '\DEL' = "\\DEL" ++ rest
  | c == '\SO' = "\\SO" ++ separateFrom (== 'H') rest
  | c < ' ' = '\\' : controlNames !! ord c ++ rest
  | c < '\DEL' = c : rest
  | otherwise = '\\' : shows (ord c) (separateFrom isDigit rest)

-- Keeps the next character from being read as a part of the escape before it.
separateFrom :: (Char -> Bool) -> ShowS
separateFrom continues rest = case rest of
  next : _ | continues next -> '\\' : '&' : rest
  _ -> rest

controlNames :: [String]
controlNames = splitOn (== ' ') $
  "NUL SOH STX ETX EOT ENQ ACK a b t n v f r SO SI "
    ++ "DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US"
