-- Messages for the standard error, which an evaluation drops.
module Debug.Trace
  ( trace, traceId, traceShow, traceShowId, traceWith, traceShowWith, traceStack, traceIO, traceM,
    traceShowM
  ) where

trace :: String -> a -> a
trace message x = length message `seq` x

traceStack :: String -> a -> a
traceStack = trace

traceWith :: (a -> String) -> a -> a
traceWith describe x = trace (describe x) x

traceId :: String -> String
traceId = traceWith id

traceShow :: Show a => a -> b -> b
traceShow = trace . show

traceShowId :: Show a => a -> a
traceShowId = traceWith show

traceShowWith :: Show b => (a -> b) -> a -> a
traceShowWith part = traceWith (show . part)

traceIO :: String -> IO ()
traceIO = traceM

traceM :: Applicative f => String -> f ()
traceM message = trace message (pure ())

traceShowM :: (Show a, Applicative f) => a -> f ()
traceShowM = traceM . show
