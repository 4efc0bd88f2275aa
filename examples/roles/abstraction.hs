-- `coerce` changes no value, whatever lies around the newtype: functions, lists or a `forall`.
{-# LANGUAGE DerivingStrategies, QuantifiedConstraints, UndecidableInstances #-}
import Data.Coerce
import Data.Type.Coercion

newtype Letter = Letter Char
  deriving stock Show
  deriving newtype (Eq, Enum)

-- A proof is a value too.
letters :: Coercion String [Letter]
letters = Coercion

word :: [Letter]
word = map succ (coerceWith letters "HAL")

-- `flatten` has `m` under `m`, so it can be derived only if `m` respects coercion.
class Flatten m where
  flatten :: m (m a) -> m a

instance Flatten [] where
  flatten = concat

newtype Logged m a = Logged (m a)

deriving newtype instance
  (Flatten m, forall a b. Coercible a b => Coercible (m a) (m b)) => Flatten (Logged m)

flattened :: [Int]
flattened = coerce (flatten (Logged [Logged [1, 2], Logged [3 :: Int]]))

result :: ([Letter], [Int])
result = (word, flattened)
