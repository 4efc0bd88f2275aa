-- What a written instance of Read needs to agree with a derived one.
module GHC.Read
  ( Read (..), ReadS, lex, lexP, expectP, paren, parens, list, choose, readField, readSymField,
    readParen, readLitChar, lexDigits, readListDefault, readListPrecDefault
  ) where

import Control.Monad (guard)
import Data.Char (readLitChar)
import Internal (readBracketed)
import Numeric (lexDigits)
import Text.Read

expectP :: Lexeme -> ReadPrec ()
expectP expected = lexP >>= guard . (== expected)

paren :: ReadPrec a -> ReadPrec a
paren inside = expectP (Punc "(") *> reset inside <* expectP (Punc ")")

list :: ReadPrec a -> ReadPrec [a]
list item = readS_to_Prec (const (readBracketed (readPrec_to_S item minPrec)))

choose :: [(String, ReadPrec a)] -> ReadPrec a
choose parsers = lexP >>= \found ->
  choice [parser | (name, parser) <- parsers, found `elem` [Ident name, Symbol name]]

readField :: String -> ReadPrec a -> ReadPrec a
readField label value = expectP (Ident label) *> expectP (Punc "=") *> value

readSymField :: String -> ReadPrec a -> ReadPrec a
readSymField label value = paren (expectP (Symbol label)) *> expectP (Punc "=") *> value
