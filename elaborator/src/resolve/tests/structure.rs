//! Grouping, ordering and the identities of variables.

use coax_core_ir::Arena;

use super::resolved;
use crate::resolved::{
    Argument, Binding, Expr, ExprShape, Group, Module, TypeDeclaration, TypeShape, Unit, Variable,
};

pub(super) fn name<'a>(arena: Arena<'a>, variable: Variable) -> &'a str {
    match variable {
        Variable::Local(local) => arena.text(local.name),
        Variable::Global(name) => arena.text(name),
    }
}

pub(super) fn type_groups<'a>(arena: Arena<'a>, module: &Module<'a>) -> Vec<String> {
    let name = |declaration: &TypeDeclaration<'a>| match declaration {
        TypeDeclaration::Data(header, _)
        | TypeDeclaration::Synonym(header, _)
        | TypeDeclaration::OpenFamily(header)
        | TypeDeclaration::ClosedFamily(header, _)
        | TypeDeclaration::DataFamily(header)
        | TypeDeclaration::Class(header, _) => arena.text(header.name),
        TypeDeclaration::TypeInstance(_) | TypeDeclaration::DataInstance(_) => "instance",
        TypeDeclaration::AssociatedTypes(..) => "associated",
    };
    module.types.iter().map(|group| group.iter().map(name).collect::<Vec<_>>().join(" ")).collect()
}

/// Units are parted by `;`, recursive ones start with `rec`, and open ones end with `?`.
fn value_groups<'a>(arena: Arena<'a>, groups: &[Group<'a>]) -> Vec<String> {
    let unit = |unit: &Unit<'a>| {
        let names: Vec<_> = unit.bindings.iter().map(|it| name(arena, it.variable)).collect();
        let (start, end) =
            (if unit.recursive { "rec " } else { "" }, if unit.closed { "" } else { "?" });
        format!("{start}{}{end}", names.join(" "))
    };
    groups.iter().map(|group| group.units.iter().map(unit).collect::<Vec<_>>().join("; ")).collect()
}

fn last_binding<'a>(module: &Module<'a>) -> Binding<'a> {
    module.values.last().unwrap().units[0].bindings[0]
}

/// The groups of the `where` of the last binding's first clause.
fn where_groups(source: &str) -> Vec<String> {
    resolved(source, |arena, module| match last_binding(&module).value.shape {
        ExprShape::Function(function) => value_groups(arena, function.clauses[0].bindings),
        _ => panic!("no `where`"),
    })
}

fn applications<'a>(arena: Arena<'a>, expr: &Expr<'a>) -> String {
    match expr.shape {
        ExprShape::Variable(variable) => name(arena, variable).into(),
        ExprShape::Constructor(name) => arena.text(name).into(),
        ExprShape::Integer(digits) => digits.into(),
        ExprShape::Apply(head, arguments) => {
            let arguments = arguments.iter().map(|argument| match argument {
                Argument::Value(value) => format!(" {}", applications(arena, value)),
                Argument::Type(_) => " @_".into(),
            });
            format!("({}{})", applications(arena, head), arguments.collect::<String>())
        }
        _ => "…".into(),
    }
}

fn desugared(expr: &str) -> String {
    resolved(&format!("it = {expr}"), |arena, module| {
        applications(arena, &last_binding(&module).value)
    })
}

#[test]
fn operators_group_by_fixity() {
    assert_eq!(desugared("1 - 2 - 3 * 4 ^ 5 ^ 6"), "(- (- 1 2) (* 3 (^ 4 (^ 5 6))))");
    assert_eq!(desugared("- 1 * 2 + 3 == - 4"), "(== (+ (negate (* 1 2)) 3) (negate 4))");
    assert_eq!(desugared("max 1 $ (id) $ 2 : it"), "(max 1 (id (: 2 it)))");
}

#[test]
fn conveniences_become_applications() {
    assert_eq!(desugared("[1, 3 .. 9]"), "(enumFromThenTo 1 3 9)");
    assert_eq!(
        desugared("(1.25, 2e2)"),
        "((,) (fromRational (:% 125 100)) (fromRational (:% 200 1)))"
    );
    assert_eq!(desugared("do { it; it }"), "(>> it it)");
}

#[test]
fn only_a_pattern_that_can_fail_needs_fail() {
    let needs_fail = |pattern: &str| {
        resolved(&format!("f m = do {{ {pattern} <- m; m }}"), |arena, module| {
            type_groups(arena, &module).iter().any(|group| group == "MonadFail")
        })
    };
    assert!(needs_fail("(_, Just _)"));
    assert!(!needs_fail("(_, ~(Just _))"));
}

#[test]
fn types_come_after_what_they_mention() {
    let source = "data A = A B\ntype B = C\ntype C = A\ntype family F a\ndata D\ndata E\n\
                  type instance F D = D\nclass K a where { type G a }";
    let groups = resolved(source, |arena, module| type_groups(arena, &module));
    assert_eq!(groups, ["Constraint", "A C B", "F", "D", "instance", "E", "K G"]);
}

#[test]
fn signatures_cut_recursion() {
    let groups = where_groups("f = a where { a = b; b :: (); b = c; c = (a, d); d = e; e = d }");
    assert_eq!(groups, ["rec d e", "a; c; b"]);
}

#[test]
fn closedness_follows_mentions() {
    let groups = where_groups(
        "f x = () where { a = x; b = a; c = f; d :: (); d = a; e = d; g = let h = b in h }",
    );
    assert_eq!(groups, ["a?", "b?", "c", "d?", "e", "g?"]);
}

#[test]
fn a_pattern_binding_is_a_whole_and_its_parts() {
    assert_eq!(where_groups("f = a where (a, b) = (b, ())"), ["rec whole b", "a"]);
}

#[test]
fn only_an_explicit_forall_scopes_over_a_binding() {
    let inner_variables = |header: &str, forall: &str| {
        resolved(&format!("{header}\nf :: {forall} a\nf = (f :: a)"), |_, module| {
            let ExprShape::Annotated(_, signature) = last_binding(&module).value.shape else {
                panic!()
            };
            assert!(matches!(signature.ty.shape, TypeShape::Var(_)));
            signature.implicit.len()
        })
    };
    assert_eq!(inner_variables("", "forall a."), 0);
    assert_eq!(inner_variables("", ""), 1);
    assert_eq!(inner_variables("{-# LANGUAGE NoScopedTypeVariables #-}", "forall a."), 1);
}

#[test]
fn deep_nesting_needs_no_stack() {
    let depth = 20_000;
    let lets = format!("f x = {}x{}", "let y = ".repeat(depth), " in y".repeat(depth));
    let chain = format!("f x = {}[]", "x : ".repeat(depth));
    for source in [lets, chain] {
        assert_eq!(resolved(&source, |_, module| module.values.len()), 1);
    }
}
