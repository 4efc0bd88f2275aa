-- Actions that run when their result is needed.
module System.IO.Unsafe (unsafePerformIO, unsafeDupablePerformIO, unsafeInterleaveIO) where

import Internal (runThen, trusted_unsafePerformIO)

-- What follows the action returns its result, which nothing looks at as an Int.
unsafePerformIO :: IO a -> a
unsafePerformIO action = trusted_unsafePerformIO (runThen action trusted_unsafePerformIO)

unsafeDupablePerformIO :: IO a -> a
unsafeDupablePerformIO = unsafePerformIO

unsafeInterleaveIO :: IO a -> IO a
unsafeInterleaveIO action = (\() -> unsafePerformIO action) <$> pure ()
