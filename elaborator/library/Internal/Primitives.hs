-- Everything that the library assumes.
--
-- A primitive's type mentions built-in types only, so it means the same in every Core file. One
-- that makes a decision is given the possible outcomes, and returns one of them.
module Internal.Primitives where

import Internal

-- The outcomes are for less, equal and greater.
foreign import prim primIntCompare :: Int -> Int -> a -> a -> a -> a
foreign import prim primIntAdd :: Int -> Int -> Int
foreign import prim primIntSubtract :: Int -> Int -> Int
foreign import prim primIntMultiply :: Int -> Int -> Int
foreign import prim primIntQuot :: Int -> Int -> Int
foreign import prim primIntRem :: Int -> Int -> Int
foreign import prim primIntToInteger :: Int -> Integer
foreign import prim primIntToChar :: Int -> Char

foreign import prim primIntegerCompare :: Integer -> Integer -> a -> a -> a -> a
foreign import prim primIntegerAdd :: Integer -> Integer -> Integer
foreign import prim primIntegerSubtract :: Integer -> Integer -> Integer
foreign import prim primIntegerMultiply :: Integer -> Integer -> Integer
foreign import prim primIntegerQuot :: Integer -> Integer -> Integer
foreign import prim primIntegerRem :: Integer -> Integer -> Integer
foreign import prim primIntegerAnd :: Integer -> Integer -> Integer
foreign import prim primIntegerOr :: Integer -> Integer -> Integer
foreign import prim primIntegerToNatural :: Integer -> Natural
foreign import prim primNaturalToInteger :: Natural -> Integer
foreign import prim primIntegerToInt :: Integer -> Int
foreign import prim primIntegerToText :: Integer -> Text

-- A double travels as the Int that has its bits. The fourth outcome is for NaN.
foreign import prim primDoubleCompare :: Int -> Int -> a -> a -> a -> a -> a
foreign import prim primDoubleAdd :: Int -> Int -> Int
foreign import prim primDoubleSubtract :: Int -> Int -> Int
foreign import prim primDoubleMultiply :: Int -> Int -> Int
foreign import prim primDoubleDivide :: Int -> Int -> Int
foreign import prim primDoublePower :: Int -> Int -> Int
foreign import prim primDoubleSqrt :: Int -> Int
foreign import prim primDoubleExp :: Int -> Int
foreign import prim primDoubleLog :: Int -> Int
foreign import prim primDoubleSin :: Int -> Int
foreign import prim primDoubleCos :: Int -> Int
foreign import prim primDoubleTan :: Int -> Int
foreign import prim primDoubleAsin :: Int -> Int
foreign import prim primDoubleAcos :: Int -> Int
foreign import prim primDoubleAtan :: Int -> Int
foreign import prim primDoubleSinh :: Int -> Int
foreign import prim primDoubleCosh :: Int -> Int
foreign import prim primDoubleTanh :: Int -> Int
foreign import prim primDoubleAsinh :: Int -> Int
foreign import prim primDoubleAcosh :: Int -> Int
foreign import prim primDoubleAtanh :: Int -> Int
foreign import prim primDoubleFromRatio :: Integer -> Integer -> Int
foreign import prim primDoubleToText :: Int -> Text

-- A float is a double that has been rounded to single precision.
foreign import prim primFloatRound :: Int -> Int
foreign import prim primFloatToText :: Int -> Text

foreign import prim primCharToInt :: Char -> Int
foreign import prim primCharToUpper :: Char -> Char
foreign import prim primCharToLower :: Char -> Char

-- The outcomes are for an upper-case letter, a lower-case one, any other, a number, and the rest.
foreign import prim primCharClassify :: Char -> a -> a -> a -> a -> a -> a

-- The outcomes are for the empty text, and for a first character and the rest.
foreign import prim primTextUncons :: Text -> a -> (Char -> Text -> a) -> a

-- Adds a character to the output, and goes on with its second argument.
foreign import prim primWrite :: Char -> a -> a

-- Stops the program. The message is what its argument writes.
foreign import prim primFail :: Int -> a

-- Its first argument, unless that fails. Then the second is given the message.
foreign import prim primCatch :: a -> (Text -> a) -> a

-- Turns its first argument, wherever that is shared, into the second, and goes on with the third.
foreign import prim primOverwrite :: a -> a -> r -> r

-- Each of these returns its argument, and so can forge any equality. There is one for each function
-- that needs to, which is how `coax check` names those that a program relies on.
foreign import prim trusted_unsafeCoerce :: a -> b
foreign import prim trusted_unsafeEqualityProof :: a -> b
foreign import prim trusted_unsafePerformIO :: a -> b
foreign import prim trusted_sameNat :: a -> b
foreign import prim trusted_sameSymbol :: a -> b
foreign import prim trusted_sameChar :: a -> b
foreign import prim trusted_cmpNat :: a -> b
foreign import prim trusted_cmpSymbol :: a -> b
foreign import prim trusted_cmpChar :: a -> b
foreign import prim trusted_eqT :: a -> b
foreign import prim trusted_eqTypeRep :: a -> b
foreign import prim trusted_App :: a -> b
foreign import prim trusted_Fun :: a -> b
foreign import prim trusted_dynApply :: a -> b

primUnpack :: Text -> [Char]
primUnpack text = primTextUncons text [] (\first rest -> first : primUnpack rest)

primError :: [Char] -> a
primError message = primFail (writeThen message (primCharToInt '\0'))

writeThen :: [Char] -> a -> a
writeThen [] next = next
writeThen (c : cs) next = primWrite c (writeThen cs next)
