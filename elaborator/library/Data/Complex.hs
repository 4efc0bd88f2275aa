-- Complex numbers in rectangular form.
module Data.Complex
  ( Complex (..), realPart, imagPart, conjugate, mkPolar, cis, polar, magnitude, phase
  ) where

infix 6 :+
data Complex a = !a :+ !a
  deriving (Eq, Show, Read, Functor, Foldable, Traversable)

realPart :: Complex a -> a
realPart (x :+ _) = x

imagPart :: Complex a -> a
imagPart (_ :+ y) = y

conjugate :: Num a => Complex a -> Complex a
conjugate (x :+ y) = x :+ negate y

cis :: Floating a => a -> Complex a
cis angle = cos angle :+ sin angle

mkPolar :: Floating a => a -> a -> Complex a
mkPolar radius angle = (radius *) <$> cis angle

polar :: RealFloat a => Complex a -> (a, a)
polar z = (magnitude z, phase z)

magnitude :: RealFloat a => Complex a -> a
magnitude (x :+ y) = sqrt (x * x + y * y)

phase :: RealFloat a => Complex a -> a
phase z@(x :+ y) = if z == 0 then 0 else atan2 y x

instance Applicative Complex where
  pure x = x :+ x
  (f :+ g) <*> (x :+ y) = f x :+ g y

instance Monad Complex where
  (x :+ y) >>= next = realPart (next x) :+ imagPart (next y)

instance RealFloat a => Num (Complex a) where
  (+) = liftA2 (+)
  (-) = liftA2 (-)
  (a :+ b) * (c :+ d) = (a * c - b * d) :+ (a * d + b * c)
  negate = fmap negate
  abs z = magnitude z :+ 0
  signum z = if z == 0 then 0 else (/ magnitude z) <$> z
  fromInteger n = fromInteger n :+ 0

instance RealFloat a => Fractional (Complex a) where
  z / w = (/ realPart (w * conjugate w)) <$> z * conjugate w
  fromRational x = fromRational x :+ 0

instance RealFloat a => Floating (Complex a) where
  pi = pi :+ 0
  exp (x :+ y) = mkPolar (exp x) y
  log z = log (magnitude z) :+ phase z
  sqrt z@(x :+ y) = half x :+ (if y < 0 then negate else id) (half (negate x))
    where
      half part = sqrt ((magnitude z + part) / 2)
  sin z = sinh (z * imaginaryUnit) / imaginaryUnit
  cos z = cosh (z * imaginaryUnit)
  asin z = asinh (z * imaginaryUnit) / imaginaryUnit
  acos z = pi / 2 - asin z
  atan z = atanh (z * imaginaryUnit) / imaginaryUnit
  sinh (x :+ y) = (sinh x * cos y) :+ (cosh x * sin y)
  cosh (x :+ y) = (cosh x * cos y) :+ (sinh x * sin y)
  tanh z = sinh z / cosh z
  asinh z = log (z + sqrt (z * z + 1))
  acosh z = log (z + sqrt (z + 1) * sqrt (z - 1))
  atanh z = (log (1 + z) - log (1 - z)) / 2

imaginaryUnit :: Num a => Complex a
imaginaryUnit = 0 :+ 1
