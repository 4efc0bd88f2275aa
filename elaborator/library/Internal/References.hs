-- Cells that can be written. Each function is given what follows it, which fixes the order.
module Internal.References where

import Internal

-- The field is never shared with another reference, so overwriting it changes this one alone.
data Reference a = Reference (Content a)

data Content a = Holding a | Marked

newReference :: a -> (Reference a -> r) -> r
newReference x next = next (Reference (Holding x))

readReference :: Reference a -> (a -> r) -> r
readReference (Reference (Holding x)) next = next x

writeReference :: Reference a -> a -> r -> r
writeReference (Reference content) x = primOverwrite content (Holding x)

-- Gives a computation its own result, which it must not need before it ends.
fixThen :: (a -> (a -> r) -> r) -> (a -> r) -> r
fixThen compute next = newReference (error "a computation needs its own result") $ \result ->
  compute (readReference result id) (\x -> writeReference result x (next x))

-- Two references are one if a mark on the first shows in the second.
instance Eq (Reference a) where
  one@(Reference first) == Reference second = readReference one $ \x ->
    primOverwrite first Marked $ case second of
      Marked -> writeReference one x True
      Holding _ -> writeReference one x False
