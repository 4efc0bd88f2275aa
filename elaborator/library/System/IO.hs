-- The three standard handles. The input is empty, and what goes to stderr is dropped.
module System.IO
  ( IO, FilePath, Handle, stdin, stdout, stderr, IOMode (..), openFile, withFile, hClose,
    readFile, readFile', writeFile, appendFile, BufferMode (..), hSetBuffering, hGetBuffering,
    hFlush, hSetEcho, hSetBinaryMode, TextEncoding, utf8, hSetEncoding,
    hPutChar, hPutStr, hPutStrLn, hPrint, putChar, putStr, putStrLn, print,
    hGetChar, hGetLine, hGetContents, hIsEOF, isEOF, getChar, getLine, getContents, interact,
    readIO, readLn, fixIO
  ) where

import Control.Monad (when)
import Control.Monad.Fix (mfix)
import Internal (noFile)

newtype Handle = Handle String
  deriving (Eq)

instance Show Handle where
  show (Handle name) = name

stdin :: Handle
stdin = Handle "<stdin>"

stdout :: Handle
stdout = Handle "<stdout>"

stderr :: Handle
stderr = Handle "<stderr>"

fixIO :: (a -> IO a) -> IO a
fixIO = mfix

-- Files

data IOMode = ReadMode | WriteMode | AppendMode | ReadWriteMode
  deriving (Eq, Ord, Show, Read, Enum)

openFile :: FilePath -> IOMode -> IO Handle
openFile path _ = noFile path

withFile :: FilePath -> IOMode -> (Handle -> IO r) -> IO r
withFile path _ _ = noFile path

readFile' :: FilePath -> IO String
readFile' = readFile

-- Settings, none of which changes what is printed

data BufferMode = NoBuffering | LineBuffering | BlockBuffering (Maybe Int)
  deriving (Eq, Ord, Show, Read)

data TextEncoding = UTF8

utf8 :: TextEncoding
utf8 = UTF8

hSetBuffering :: Handle -> BufferMode -> IO ()
hSetBuffering = mempty

hGetBuffering :: Handle -> IO BufferMode
hGetBuffering _ = pure NoBuffering

hSetEncoding :: Handle -> TextEncoding -> IO ()
hSetEncoding = mempty

hSetEcho :: Handle -> Bool -> IO ()
hSetEcho = mempty

hSetBinaryMode :: Handle -> Bool -> IO ()
hSetBinaryMode = mempty

hFlush :: Handle -> IO ()
hFlush = mempty

hClose :: Handle -> IO ()
hClose = mempty

-- Writing and reading

hPutStr :: Handle -> String -> IO ()
hPutStr handle = when (handle == stdout) . putStr

hPutStrLn :: Handle -> String -> IO ()
hPutStrLn handle text = hPutStr handle (text ++ "\n")

hPutChar :: Handle -> Char -> IO ()
hPutChar handle c = hPutStr handle [c]

hPrint :: Show a => Handle -> a -> IO ()
hPrint handle = hPutStrLn handle . show

hGetChar :: Handle -> IO Char
hGetChar _ = getChar

hGetLine :: Handle -> IO String
hGetLine _ = getLine

hGetContents :: Handle -> IO String
hGetContents _ = getContents

hIsEOF :: Handle -> IO Bool
hIsEOF _ = isEOF

isEOF :: IO Bool
isEOF = pure True
