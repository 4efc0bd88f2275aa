//! Programs whose cost lies in type equalities.

use super::each;

pub(super) const ADD: &str = "\
type family Add m n
type instance Add Z n = n
type instance Add (S m) n = S (Add m n)
";

/// The synonyms `N0` to `Nn`.
pub(super) fn numerals(n: usize) -> String {
    "type N0 = Z\n".to_owned() + &each(n, |i| format!("type N{} = S N{i}\n", i + 1))
}

/// A function that needs `from ~ to`. `p` is a variable because GHC drops the evidence under a
/// phantom data type.
pub(super) fn conversion(context: &str, from: &str, to: &str) -> String {
    format!("goal :: {context}p ({from}) -> p ({to})\ngoal x = x\n")
}

pub(super) fn trivial(_: usize) -> String {
    conversion("", "Int", "Int")
}

pub(super) fn ordinary(n: usize) -> String {
    const COPY: &str = "
data E# a where
  Lit# :: Int -> E# Int
  Zero# :: E# Int -> E# Bool
  If# :: E# Bool -> E# a -> E# a -> E# a
  Both# :: E# a -> E# b -> E# (a, b)
  First# :: E# (a, b) -> E# a
eval# :: E# a -> a
eval# (Lit# k) = k
eval# (Zero# e) = eval# e == 0
eval# (If# c t e) = if eval# c then eval# t else eval# e
eval# (Both# a b) = (eval# a, eval# b)
eval# (First# p) = case eval# p of (a, _) -> a
data V# a n where
  Nil# :: V# a Z
  Cons# :: a -> V# a n -> V# a (S n)
append# :: V# a m -> V# a n -> V# a (Add m n)
append# Nil# ys = ys
append# (Cons# x xs) ys = Cons# x (append# xs ys)
";
    ADD.to_owned() + &each(n, |i| COPY.replace('#', &i.to_string()))
}

pub(super) fn peano(n: usize) -> String {
    let goal = conversion("", &format!("Add N{n} N{n}"), &format!("N{}", 2 * n));
    [ADD, &numerals(2 * n), &goal].concat()
}

pub(super) fn reverse(n: usize) -> String {
    const REVERSE: &str = "\
type family Rev xs acc where
  Rev Z acc = acc
  Rev (x, xs) acc = Rev xs (x, acc)
";
    let lists = each(n, |i| format!("data T{i}\ntype L{} = (T{i}, L{i})\n", i + 1));
    let goal = conversion("", &format!("Rev (Rev L{n} Z) Z"), &format!("L{n}"));
    ["type L0 = Z\n", &lists, REVERSE, &goal].concat()
}

pub(super) fn givens(n: usize) -> String {
    let backward = (0..n).step_by(2).map(|i| format!("a{} ~ F a{i}", i + 1));
    let forward = (1..n).step_by(2).map(|i| format!("F a{i} ~ a{}", i + 1));
    let links = backward.chain(forward).chain([format!("a{n} ~ a0"), "a1 ~ a0".to_owned()]);
    let context: String = links.map(|link| format!("({link}) =>\n  ")).collect();
    let goal = conversion(&context, &format!("G a{}", n.saturating_sub(1)), "G a0");
    format!("type family F a\ntype family G a\n{goal}")
}

/// A function that needs the equation for `F [Ti]`.
fn use_of_equation(i: usize) -> String {
    format!("use{i} :: F [T{i}] -> Maybe T{i}\nuse{i} x = x\n")
}

pub(super) fn instances(n: usize) -> String {
    let instance = |i| format!("data T{i}\ntype instance F [T{i}] = Maybe T{i}\n");
    "type family F a\n".to_owned() + &each(n, |i| instance(i) + &use_of_equation(i))
}

pub(super) fn closed(n: usize) -> String {
    let equations = each(n, |i| format!("  F [T{i}] = Maybe T{i}\n"));
    let uses = each(n, |i| format!("data T{i}\n{}", use_of_equation(i)));
    format!("type family F a where\n{equations}  F a = Z\n{uses}")
}

pub(super) fn nested(n: usize) -> String {
    let parameters = each(n, |i| format!("Same a{i} a{} ->\n  ", i + 1));
    let patterns = " Same".repeat(n);
    format!(
        "data Same a b where\n  Same :: Same a a\n\
         chain :: {parameters}[a0] -> [a{n}]\nchain{patterns} x = x\n"
    )
}

pub(super) fn doubling(n: usize) -> String {
    const FAMILIES: &str = "\
type family Up n a
type instance Up Z a = a
type instance Up (S n) a = Up n (a, a)
type family Down n a
type instance Down Z a = a
type instance Down (S n) a = (Down n a, Down n a)
";
    let goal = conversion("", &format!("Up N{n} Int"), &format!("Down N{n} Int"));
    [&numerals(n), FAMILIES, &goal].concat()
}
