//! Core text: what it preserves, and how it refuses.

use coax_core_ir::limits::MAX_CORE_NESTING;
use coax_core_ir::{
    Arena, Argument, Binder, Claim, Declaration, Definition, Literal, Name, Printer, Program,
    ReadErrorKind, Span, Storage, TermShape, TypeConstructor,
};

fn rewrite(text: &str) -> String {
    let storage = Storage::new();
    let arena = Arena::new(&storage);
    arena.write_program(
        &arena.read_program(text).unwrap_or_else(|error| panic!("{error:?}: {text}")),
    )
}

/// The kind of the fault, and the text that it points at.
fn fault(text: &str) -> (ReadErrorKind, &str) {
    let storage = Storage::new();
    let error = Arena::new(&storage).read_program(text).unwrap_err();
    (error.kind, &text[error.span.start as usize..error.span.end as usize])
}

fn random_string(random: &mut fastrand::Rng) -> String {
    const PIECES: [&str; 32] = [
        "a", "T", "_", "'", "#", "$", ".", "(", ")", "[", "]", ",", "+", "-", ">", "<", ":", "`",
        "\"", "\\", " ", "\n", "?", "1", "λ", "\u{202e}", "let", "sym", "--", "&", "|", "%",
    ];
    (0..random.usize(0..5)).map(|_| PIECES[random.usize(..PIECES.len())]).collect()
}

#[test]
fn any_string_can_be_a_name_a_hint_or_a_literal() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..5_000 {
        let storage = Storage::new();
        let arena = Arena::new(&storage);
        let string = random_string(&mut random);
        let (span, name) = (Span::NONE, arena.name(&string));
        let ty = arena.app(arena.con(name), arena.con(name));
        let (var, ty_var) = (arena.value_var(name, ty), arena.flexible(name, arena.con(name)));
        let value = |shape| Argument::Value(arena.term(span, shape));
        let arguments = arena.slice(&[
            Argument::Type(arena.var(ty_var)),
            Argument::Coercion(arena.axiom(name, &[ty])),
            Argument::Coercion(arena.refl(ty)),
            value(TermShape::Local(var.id)),
            value(TermShape::Constructor(name)),
            value(TermShape::Literal(Literal::Text(arena.string(&string)))),
            value(TermShape::Literal(Literal::Char(string.chars().next().unwrap_or('x')))),
        ]);
        let call = arena
            .term(span, TermShape::Apply(arena.term(span, TermShape::Global(name)), arguments));
        let binders = arena.slice(&[Binder::Type(ty_var), Binder::Value(var)]);
        let value = arena.term(span, TermShape::Lambda(binders, call));
        let declarations = vec![
            Declaration::Type(TypeConstructor { span, name, kind: ty }),
            Declaration::Definition(Definition { span, name, ty, value }),
        ];

        let text = arena.write_program(&Program { declarations });
        let read = arena.read_program(&text).unwrap_or_else(|error| panic!("{error:?}: {text}"));
        assert_eq!(arena.write_program(&read), text);
        let Declaration::Definition(definition) = read.declarations[1] else { panic!("{text}") };
        assert_eq!((definition.name, definition.ty), (name, ty), "{text}");
    }
}

#[test]
fn common_names_stay_bare() {
    for name in [
        "Eq$dict",
        "Prelude.Maybe",
        "'S",
        "'[]",
        "'(,)",
        "(':)",
        "(Prelude.++)",
        "(Eq$List$==)",
        "()",
    ] {
        let text = format!("coax-core 1\n\ntype {name} : Type\n");
        assert_eq!(rewrite(&text), text);
    }
}

#[test]
fn spellings_come_from_hints_and_never_collide() {
    let storage = Storage::new();
    let arena = Arena::new(&storage);
    let (span, ty) = (Span::NONE, arena.con(Name::INT));
    let variables =
        ["x", "x", "x1", "f", "in", "+"].map(|hint| arena.value_var(arena.name(hint), ty));
    let body = arena.term(span, TermShape::Local(variables[1].id));
    let value =
        arena.term(span, TermShape::Lambda(arena.slice(&variables.map(Binder::Value)), body));
    let definition = Declaration::Definition(Definition { span, name: arena.name("f"), ty, value });
    assert_eq!(
        arena.write_declaration(&definition).text,
        "def f : Int =\n  \\(x : Int) (x1 : Int) (x1_1 : Int) (f1 : Int) (in' : Int) (x2 : Int) -> x1\n"
    );
}

#[test]
fn each_coercion_of_a_declaration_is_located() {
    let storage = Storage::new();
    let arena = Arena::new(&storage);
    let source = "coax-core 1 def f : Int = \\{e : Int ~ Char} -> f {sym e} 0 |> e ; sym e";
    let written = arena.write_declaration(&arena.read_program(source).unwrap().declarations[0]);
    let sites: Vec<_> = (written.coercions.iter())
        .map(|site| {
            (
                &written.text[site.range.clone()],
                &source[site.span.start as usize..site.span.end as usize],
            )
        })
        .collect();
    assert_eq!(sites, [("sym e", "f {sym e} 0"), ("e ; sym e", "f {sym e} 0 |> e ; sym e")]);
}

#[test]
fn a_large_type_is_written_once_for_all_declarations() {
    let large = format!("Large{}", " Int".repeat(30));
    let written = rewrite(&format!("coax-core 1 primitive x : {large} primitive y : [{large}]"));
    assert_eq!(written.matches("Large").count(), 1);
    assert!(written.ends_with("primitive x : #1\nprimitive y : [#1]\n"), "{written}");
}

#[test]
fn a_signature_names_its_variables_as_the_term_does_and_captures_none() {
    for (signature, binders, named) in [
        ("forall x y. x -> y", "@key @value", "forall key value. key -> value"),
        ("forall x. x -> forall y z. x -> y", "@a", "forall a. a -> forall b c. a -> b"),
        ("forall x y. x -> y", "@?t @?t", "forall ?t a. ?t -> a"),
    ] {
        let text = |ty| format!("coax-core 1\n\ndef f : {ty} =\n  \\{binders} -> f\n");
        assert_eq!(rewrite(&text(signature)), text(named));
    }
}

#[test]
fn what_follows_a_term_of_several_lines_starts_a_line() {
    let text = "coax-core 1

type T : Type
data T
  | T

def f : Int =
  f 0
    (case T return Int {
      | _ -> 1
    })
    2
    |> <Int>
    |> sym <Int>
";
    assert_eq!(rewrite(text), text);
}

#[test]
fn deep_terms_are_indented_only_so_far() {
    let depth = 100_000;
    let written = rewrite(&format!(
        "coax-core 1 def f : Int = {}0{}",
        "f (".repeat(depth),
        ")".repeat(depth)
    ));
    assert!(written.lines().all(|line| line.len() - line.trim_start().len() <= 32));
    assert!(written.len() < 8 * depth && rewrite(&written) == written);
}

#[test]
fn marks_and_line_ends_of_other_systems_change_nothing() {
    let clean = "coax-core 1\n\ntype T : Type\n";
    assert_eq!(rewrite("\u{feff}coax-core 1\r\n-- é\r\ntype\tT : Type"), clean);
}

#[test]
fn the_version_line_is_required() {
    for text in ["", "type T : Type", "coax-core", "coax-core 0", "coax-core one", "\0\u{1}"] {
        assert_eq!(fault(text).0, ReadErrorKind::Syntax, "{text:?}");
    }
    assert_eq!(fault("coax-core 3\n\" anything"), (ReadErrorKind::NewerVersion, "3"));
}

#[test]
fn faults_are_reported_at_their_place() {
    use ReadErrorKind::{Syntax, Unbound};
    for (text, kind, place) in [
        ("T", Syntax, "T"),
        ("type t : Type", Syntax, "t"),
        ("type T : Type )", Syntax, ")"),
        ("type T : (Type", Syntax, ""),
        ("type T : *", Syntax, "*"),
        ("type\u{a0}T : Type", Syntax, "\u{a0}"),
        ("type T : \u{3000}Type", Syntax, "\u{3000}"),
        ("def x : Int = f \"\u{a0}\" λ\u{200b}", Syntax, "\u{200b}"),
        ("def x : Int = \"open", Syntax, "\""),
        ("def x : Int = \"\\u{d800}\"", Syntax, "\"\\u{d800}\""),
        ("def x : Int = 9223372036854775808", Syntax, "9223372036854775808"),
        ("def x : Int = -0n", Syntax, "-0n"),
        ("def x : Int = '\\nn'", Syntax, "'\\nn'"),
        ("def x : Int = \\(x : Int) -> 0", Syntax, "x"),
        ("share #a = Int share #a = Int", Syntax, "#a"),
        ("type T : #a where #a = Type where #a = Type", Syntax, "#a"),
        ("type T : Type where #unused = (", Syntax, ""),
        ("type T : k", Unbound, "k"),
        ("type T : #a type U : #a where #a = Type", Unbound, "#a"),
        ("type T : forall k. #a where #a = k", Unbound, "k"),
        ("def x : Int = y z", Unbound, "y"),
        ("def x : Int = \\@a -> 0 |> a", Unbound, "a"),
    ] {
        assert_eq!(fault(&format!("coax-core 1 {text}")), (kind, place), "{text}");
    }
}

#[test]
fn nesting_past_the_limit_is_refused() {
    let text = format!("coax-core 1 type T : {}Type", "Int -> ".repeat(MAX_CORE_NESTING));
    assert_eq!(fault(&text), (ReadErrorKind::Limit, "Type"));
}

/// A lemma whose proof has `steps` distinct links, and then `rest`.
fn long_lemma(version: u32, steps: usize, rest: &str) -> String {
    let links: String = (0..steps).map(|step| format!("A{step} @(T (T Int)) ; ")).collect();
    format!("coax-core {version}\nlemma l : forall a. e : a ~ a |- a ~ a by {links}{rest}\n")
}

#[test]
fn a_long_proof_is_listed_in_short_lines_and_reads_back_the_same() {
    let forms = [
        (
            1,
            "(e ; e) ; F {} ; (G e) e ; (P @Int) @a ; (sym e) e ; [e] -> (e, <(:+) a a>) ; (forall (b : Type -> Type). <b a>)",
        ),
        (1, "<forall k (b : k). b ~{k} b => a ~ `let` => (F a) b> ; left (right e)"),
        (2, "%compute {%Add 1 2 ~ 3} ; <(a |> Type ~ K)> ; %nth 0 (%sub e) ; <a ~R a => \"s\">"),
    ];
    for (version, rest) in forms {
        let storage = Storage::new();
        let arena = Arena::new(&storage);
        let listing =
            arena.write_program(&arena.read_program(&long_lemma(version, 2000, rest)).unwrap());
        assert!(listing.starts_with(&format!("coax-core {version}\n")));
        assert!(listing.lines().count() > 200 && listing.lines().all(|line| line.len() < 200));
        assert_eq!(rewrite(&listing), listing);

        let shown = |text: &str| {
            let Declaration::Lemma(lemma) = arena.read_program(text).unwrap().declarations[0]
            else {
                panic!()
            };
            let Claim::Equal(proof) = lemma.statement.claims[0] else { panic!() };
            Printer::new(arena).limit(None).show_coercion(proof.evidence)
        };
        assert_eq!(shown(&listing), shown(&long_lemma(version, 2000, rest)));
    }
}
