-- Things that compose as functions do.
module Control.Category (Category (..), (<<<), (>>>)) where

import Data.Type.Coercion (Coercion (..))
import Data.Type.Equality
import Prelude hiding (id, (.))

infixr 9 .
class Category cat where
  id :: cat a a
  (.) :: cat b c -> cat a b -> cat a c

instance Category (->) where
  id = \x -> x
  f . g = \x -> f (g x)

instance Category (:~:) where
  id = Refl
  later . earlier = trans earlier later

instance Category Coercion where
  id = Coercion
  Coercion . Coercion = Coercion

instance Category (:~~:) where
  id = HRefl
  HRefl . HRefl = HRefl

infixr 1 <<<
(<<<) :: Category cat => cat b c -> cat a b -> cat a c
later <<< earlier = later . earlier

infixr 1 >>>
(>>>) :: Category cat => cat a b -> cat b c -> cat a c
earlier >>> later = later . earlier
