-- Reading that may fail, and what a written instance of Read needs.
module Text.Read
  ( Read (..), ReadS, reads, read, readParen, lex, readMaybe, readEither,
    module Text.ParserCombinators.ReadPrec,
    Lexeme (..), lexP, parens, readListDefault, readListPrecDefault
  ) where

import Data.Char (isAlpha, isDigit, isSpace)
import Internal (Read (..), readBracketed)
import Text.ParserCombinators.ReadPrec

readEither :: Read a => String -> Either String a
readEither text = case [x | (x, rest) <- reads text, all isSpace rest] of
  [x] -> Right x
  [] -> Left "Prelude.read: no parse"
  _ -> Left "Prelude.read: ambiguous parse"

readMaybe :: Read a => String -> Maybe a
readMaybe = either (const Nothing) Just . readEither

data Lexeme
  = Char Char
  | String String
  | Punc String
  | Ident String
  | Symbol String
  | Number Number
  | EOF
  deriving (Eq, Show)

newtype Number = Digits String
  deriving (Eq, Show)

lexP :: ReadPrec Lexeme
lexP = lexeme <$> readS_to_Prec (const lex)

lexeme :: String -> Lexeme
lexeme [] = EOF
lexeme token@(first : _)
  | first == '\'' = Char (read token)
  | first == '"' = String (read token)
  | isDigit first = Number (Digits token)
  | isAlpha first || first == '_' = Ident token
  | token `elem` words "( ) [ ] { } , ; ` .. : :: = \\ | <- -> @ ~ =>" = Punc token
  | otherwise = Symbol token

parens :: ReadPrec a -> ReadPrec a
parens parser = parser +++ readS_to_Prec (const (readParen True (readPrec_to_S parser minPrec)))

readListDefault :: Read a => ReadS [a]
readListDefault = readPrec_to_S readListPrec minPrec

readListPrecDefault :: Read a => ReadPrec [a]
readListPrecDefault = readS_to_Prec (const (readBracketed reads))
