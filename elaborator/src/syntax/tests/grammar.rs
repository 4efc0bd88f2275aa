//! Each construct is read, and read as what it is.

use super::{different, reads, same};

#[test]
fn headers_and_imports() {
    reads("module A.B (x, (+), T(..), U(K, f, (:+)), C(type F), type (+), M.y, module M,) where");
    reads(
        "import A\nimport qualified A.B as C (x, T(), (:+:)(..))\nimport D qualified hiding ((.))",
    );
}

#[test]
fn special_words_are_ordinary_values() {
    reads("forall family role pattern as qualified hiding prove via stock = proc rec mdo static");
    reads("prove :: as -> family -> role\npattern x = x");
}

#[test]
fn left_sides_in_every_spelling() {
    same("x + y = z", "(+) x y = z");
    same("x `f` K y = z", "f x (K y) = z");
    same("x : xs +++ -1 = z", "(+++) (x : xs) (-1) = z");
    same("(f . g) x = z", "(.) f g x = z");
    same("((f a) b) c = z", "f a b c = z");
    same("(a, b) - [c] = z", "(-) (a, b) [c] = z");
    same("x :: Int = y", "(x :: Int) = y");
    same("(,) a b = y", "(a, b) = y");
    same("(x) = y", "x = y");
    reads("all@(x : _) = y\n(:) a b = y\nK { a } | c = y\n~(a, b) = y\n!x = y");
}

#[test]
fn space_decides_between_operator_and_mark() {
    same("a ! b = c", "(!) a b = c");
    same("a!b = c", "(!) a b = c");
    same("f !b ~c = d", "f (!b) (~c) = d");
    same("f = a !b", "f = a ! b");
    different("f = g @a", "f = g a");
}

#[test]
fn sections_negation_and_dots() {
    different("f = (- a)", "f = (+ a)");
    same("f = (`g` a + b)", "f = (`g`a+b)");
    same("f = [1..2]", "f = [1 .. 2]");
    same("f = g.h", "f = g . h");
    different("f = M.h", "f = M . h");
    reads("f = ((-), (a -), (a + b `g`), (M.+), (M..), a M.. b, (`M.g` a), a == -b, (,a,), (,))");
}

#[test]
fn statements_are_told_from_expressions() {
    same("f = do x :: a -> b <- g; y", "f = do (x :: a -> b) <- g; y");
    same("f = do g $ do x <- h; y", "f = do { g $ do { x <- h; y } }");
    same("f = do let a = b in c", "f = do (let a = b in c)");
    same("f = g do a\n  \\x -> x", "f = g (do a) (\\x -> x)");
    reads("f = case a of b | c -> d | Just e <- g, let h = i, j -> k");
    reads(
        "f (g . h -> K a) (\\x -> x -> b, c :: d -> e) [i -> j -> k] R { l = m -> n, o, .. } = p",
    );
}

#[test]
fn unicode_syntax_and_names() {
    same("f ∷ ∀ (α ∷ ★). C α ⇒ α → α", "f :: forall (α :: *). C α => α -> α");
    same("f = [x | x ← é₁ ∘ Ω]", "f = [x | x <- é₁∘Ω]");
}

#[test]
fn declaration_heads_prefix_or_infix() {
    same("data a :+: b", "data (:+:) a b");
    same("type (f + g) (a :: k) = f a", "type (+) f g (a :: k) = f a");
    same("class (C a) => a `D` b", "class C a => D a b");
}

#[test]
fn constructors_in_both_syntaxes() {
    same("data T = K { a, b :: !Int }", "data T = K { a :: !Int, b :: {-# UNPACK #-} !Int }");
    same("data T where A, B :: !a -> T", "data T where { A :: !a -> T; B :: !a -> T }");
    same("data T where K :: (a -> (b -> T))", "data T where K :: a -> b -> T");
    same("data T = K deriving Eq deriving (Ord)", "data T = K deriving (Eq, Ord)");
    reads("data T = forall a. (C a, a ~ b) => Maybe a :+ !b | a `K` b | (:-) a ![b] | N {}");
    reads("data T :: * -> * where (:+) :: forall a. a ~ b => { f :: forall c. C c => c } -> T a");
    reads("newtype instance forall a. D [a] :: * where K :: (forall b. b) -> D [a]");
}

#[test]
fn associated_families_in_every_spelling() {
    same(
        "class C a where { type F a :: *; data D a; type F a = a }",
        "class C a where { type family F a :: *; data family D a; type instance F a = a }",
    );
    same(
        "instance C a where { type F a = a; newtype D a = K a }",
        "instance C a where { type instance F a = a; newtype instance D a = K a }",
    );
}

#[test]
fn types_in_every_form() {
    same("type T = [a, b]", "type T = '[a, b]");
    same("type T = a -> b => c -> d", "type T = a -> (b => (c -> d))");
    different("type T = [a]", "type T = '[a]");
    reads(
        "type T = F '[ 'K, '(a, '()), '(,), '(:), a ': '[]] @k (->) [] (,,) (~) _ (a `G` b) :: *",
    );
    reads("type F :: k -> *\ntype family F a where\n  forall a. F (a :: *) = a\n  a + b = a");
    reads("{-# LANGUAGE NoStarIsType #-}\ntype family a * b");
}

#[test]
fn what_later_passes_reject_is_read() {
    reads("type instance F (forall a. a) = Int\ntype instance a = Int\ninstance a -> b");
    reads("data T where K :: Int\nnewtype N = A | B\nx = 1\nx = 2");
}
