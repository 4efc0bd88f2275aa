-- Monads whose values can be paired position by position.
module Control.Monad.Zip (MonadZip (..)) where

import Data.Functor.Identity
import Data.Functor.Product
import Data.List.NonEmpty (NonEmpty)
import qualified Data.List.NonEmpty as NonEmpty
import Data.Proxy

class Monad m => MonadZip m where
  mzip :: m a -> m b -> m (a, b)
  mzip = mzipWith (,)
  mzipWith :: (a -> b -> c) -> m a -> m b -> m c
  mzipWith f xs ys = uncurry f <$> mzip xs ys
  munzip :: m (a, b) -> (m a, m b)
  munzip = NonEmpty.unzip

instance MonadZip [] where
  mzipWith = zipWith

instance MonadZip NonEmpty where
  mzipWith = NonEmpty.zipWith

instance MonadZip Maybe where
  mzipWith = liftA2

instance MonadZip Identity where
  mzipWith = liftA2

instance MonadZip Proxy where
  mzipWith = liftA2

instance (MonadZip f, MonadZip g) => MonadZip (Product f g) where
  mzipWith f (Pair a b) (Pair c d) = Pair (mzipWith f a c) (mzipWith f b d)
