A literate program of three modules. Its imports are found beside it, in `Data/`.

> {-# LANGUAGE CPP, DataKinds #-}
> module Main (main) where
>
> import Data.Vec (Nat (..), Vec (..))
> import qualified Data.Vec as Vec

The preprocessor runs after the prose is taken out, and knows GHC's version.

#if __GLASGOW_HASKELL__ >= 900
#define TWO (S (S Z))
#endif

> pair :: Vec TWO Char
> pair = ('o' :> Nil) Vec.++ ('k' :> Nil)
>
> main :: IO ()
> main = print (Vec.head pair, head "prelude")
