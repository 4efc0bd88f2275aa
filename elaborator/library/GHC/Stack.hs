-- Call stacks. No call is recorded, so a stack holds only what the program pushes on it.
{-# LANGUAGE ConstraintKinds #-}
module GHC.Stack
  ( HasCallStack, CallStack, SrcLoc (..), callStack, emptyCallStack, pushCallStack, popCallStack,
    freezeCallStack, withFrozenCallStack, getCallStack, fromCallSiteList, prettyCallStack,
    prettySrcLoc
  ) where

import Data.Kind (Constraint)
import Data.List (intercalate)

type HasCallStack = (() :: Constraint)

data CallStack = CallStack {isFrozen :: Bool, calls :: [(String, SrcLoc)]}

data SrcLoc = SrcLoc
  { srcLocPackage :: String,
    srcLocModule :: String,
    srcLocFile :: String,
    srcLocStartLine :: Int,
    srcLocStartCol :: Int,
    srcLocEndLine :: Int,
    srcLocEndCol :: Int
  }
  deriving (Eq, Show)

instance Show CallStack where
  showsPrec _ = shows . calls

callStack :: CallStack
callStack = emptyCallStack

emptyCallStack :: CallStack
emptyCallStack = fromCallSiteList []

fromCallSiteList :: [(String, SrcLoc)] -> CallStack
fromCallSiteList = CallStack False

getCallStack :: CallStack -> [(String, SrcLoc)]
getCallStack = calls

pushCallStack :: (String, SrcLoc) -> CallStack -> CallStack
pushCallStack call = unlessFrozen (call :)

popCallStack :: CallStack -> CallStack
popCallStack = unlessFrozen (drop 1)

unlessFrozen :: ([(String, SrcLoc)] -> [(String, SrcLoc)]) -> CallStack -> CallStack
unlessFrozen change stack = if isFrozen stack then stack else CallStack False (change (calls stack))

freezeCallStack :: CallStack -> CallStack
freezeCallStack = CallStack True . calls

withFrozenCallStack :: a -> a
withFrozenCallStack x = x

prettyCallStack :: CallStack -> String
prettyCallStack stack = case calls stack of
  [] -> ""
  sites -> intercalate "\n  " ("CallStack (from HasCallStack):" : map site sites)
  where
    site (function, place) = function ++ ", called at " ++ prettySrcLoc place

prettySrcLoc :: SrcLoc -> String
prettySrcLoc (SrcLoc package name file line column _ _) =
  intercalate ":" [file, show line, show column] ++ " in " ++ package ++ ":" ++ name
