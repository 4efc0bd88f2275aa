//! Solvers with one fault each, all of which a recheck must catch and locate.

use coax::fuzz::Fuzzer;
use coax::ir::{Coercion, CoercionShape, Equation, Name, Type, TypeShape};
use coax::shrink::{Shrunk, shrink};
use coax::solver::{Answer, Closure, Context, Fact, Session, Solver};
use coax::{Arena, EvidenceForm, Language, Options, Source, Status, Storage, Verdict};

use crate::{Folder, findings};

const GOALS: &str = "\
type family F a
prove forward: e : F a ~ Int |- F a ~ Int
prove backward: e : F a ~ Int |- Int ~ F a
prove not_injective: e : F a ~ F b |- a ~ b
prove stays_inside: |- { e : F a ~ Bool |- F a ~ Bool }, { d : b ~ Int |- F a ~ Bool }
";

const PROGRAM: &str = "\
{-# LANGUAGE GADTs #-}
data Shape a where
  Number :: Shape Int
untouched :: a -> a
untouched x = x
zero :: Shape a -> Int -> a
zero Number n = n
";

/// The default solver, but for this fault.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Fault {
    DropsSym,
    DecomposesFamilies,
    LeaksGivens,
    PadsEvidence,
    Panics,
    /// It reports `Int ~ Char` with a proof of something else.
    CriesWolf,
    Recurses,
    SkipsLastGiven,
    /// It says `Unproved` where it should give up, after a few steps.
    Tires,
}

impl Solver for Fault {
    fn name(&self) -> &str {
        "faulty"
    }

    fn start<'a>(&self, arena: Arena<'a>) -> Box<dyn Session<'a> + 'a> {
        Box::new(Faulty { fault: *self, arena, sound: Closure.start(arena), seen: Vec::new() })
    }
}

struct Faulty<'a> {
    fault: Fault,
    arena: Arena<'a>,
    sound: Box<dyn Session<'a> + 'a>,
    seen: Vec<Fact<'a>>,
}

impl<'a> Faulty<'a> {
    /// From `F a ~ F b`, `a ~ b`.
    fn decompose(&self, given: &Fact<'a>) -> Option<Fact<'a>> {
        let Equation { left, right } = given.equation;
        let (TypeShape::Family(_, &[a]), TypeShape::Family(_, &[b])) =
            (left.shape(), right.shape())
        else {
            return None;
        };
        let evidence = self.arena.coercion(CoercionShape::Right(given.evidence));
        Some(Fact { equation: Equation::new(a, b), evidence })
    }

    fn spoil(&self, proof: Coercion<'a>) -> Coercion<'a> {
        let build = |shape| self.arena.coercion(shape);
        match (self.fault, proof.shape()) {
            (Fault::DropsSym, CoercionShape::Sym(inner)) => inner,
            (Fault::PadsEvidence, _) => {
                let there_and_back = CoercionShape::Trans(proof, build(CoercionShape::Sym(proof)));
                build(CoercionShape::Trans(build(there_and_back), proof))
            }
            _ => proof,
        }
    }
}

impl<'a> Session<'a> for Faulty<'a> {
    fn enter(&mut self, context: &mut Context<'a>, givens: &[Fact<'a>]) -> Option<Fact<'a>> {
        let extra = match self.fault {
            Fault::DecomposesFamilies => {
                givens.iter().filter_map(|it| self.decompose(it)).collect()
            }
            Fault::LeaksGivens => self.seen.clone(),
            _ => Vec::new(),
        };
        self.seen.extend(givens);
        let skipped = usize::from(self.fault == Fault::SkipsLastGiven);
        let givens = &givens[..givens.len().saturating_sub(skipped)];
        let clash = self.sound.enter(context, &[givens, &extra].concat());
        let equation = Equation::new(self.arena.con(Name::INT), self.arena.con(Name::CHAR));
        let alarm = givens.first().filter(|_| self.fault == Fault::CriesWolf);
        clash.or(alarm.map(|given| Fact { equation, evidence: given.evidence }))
    }

    fn leave(&mut self, context: &mut Context<'a>) {
        self.sound.leave(context);
    }

    fn solve(&mut self, context: &mut Context<'a>, wanteds: &[Equation<'a>]) -> Vec<Answer<'a>> {
        assert!(self.fault != Fault::Panics, "out of ideas");
        if self.fault == Fault::Recurses && context.spend(0).is_ok() {
            return std::hint::black_box(self.solve(context, wanteds));
        }
        let before = context.steps();
        let mut answers = self.sound.solve(context, wanteds);
        if self.fault == Fault::Tires && context.steps() - before > 30 {
            answers.fill(Answer::Unproved);
        }
        for answer in &mut answers {
            if let Answer::Proved(proof) = answer {
                *proof = self.spoil(*proof);
            }
        }
        answers
    }

    fn expose(&mut self, context: &mut Context<'a>, ty: Type<'a>) -> Option<Fact<'a>> {
        self.sound.expose(context, ty)
    }
}

fn examples() -> Folder {
    Folder::blessed(&[("goals.eqs", GOALS), ("program.hs", PROGRAM)])
}

fn recheck_with(options: &Options<'_>, status: Status) -> Vec<String> {
    let summary = examples().suite().recheck(options);
    assert_eq!(summary.status(), status, "{summary}");
    findings(&summary)
}

#[test]
fn a_dropped_sym_is_invalid_evidence() {
    assert_eq!(
        recheck_with(&Options::new(&Fault::DropsSym), Status::Bug),
        ["goals.eqs:3 backward invalid-evidence", "program.hs:7 zero invalid-evidence"]
    );
}

#[test]
fn a_decomposed_family_is_invalid_evidence() {
    assert_eq!(
        recheck_with(&Options::new(&Fault::DecomposesFamilies), Status::Bug),
        ["goals.eqs:4 not_injective invalid-evidence"]
    );
}

#[test]
fn a_leaked_given_is_invalid_evidence() {
    assert_eq!(
        recheck_with(&Options::new(&Fault::LeaksGivens), Status::Bug),
        ["goals.eqs:5 stays_inside invalid-evidence"]
    );
}

#[test]
fn padding_is_a_regression_unless_the_simplifier_removes_it() {
    let mut options = Options::new(&Fault::PadsEvidence);
    assert_eq!(recheck_with(&options, Status::Accepted), [""; 0]);
    options.evidence = EvidenceForm::Raw;
    assert_eq!(
        recheck_with(&options, Status::Rejected),
        ["goals.eqs:2 forward grew", "goals.eqs:3 backward grew", "program.hs:7 zero grew"]
    );
}

#[test]
fn a_panic_is_reported_for_each_example() {
    assert_eq!(
        recheck_with(&Options::new(&Fault::Panics), Status::Bug),
        ["goals.eqs - invalid-evidence", "program.hs - invalid-evidence"]
    );
}

#[test]
fn invalid_evidence_is_never_stored() {
    let folder = examples();
    let stored = || ["goals.fc", "goals.baseline", "program.fc"].map(|it| folder.read(it).unwrap());
    let before = stored();
    assert_eq!(folder.suite().bless(&Options::new(&Fault::DropsSym)).status(), Status::Bug);
    assert_eq!(stored(), before);
}

#[test]
fn a_comparison_of_solvers_shows_the_faulty_one() {
    let summary = examples().suite().against(&Options::new(&Closure), &Fault::DecomposesFamilies);
    assert_eq!(summary.status(), Status::Bug);
    assert!(summary.to_string().contains("not_injective: invalid evidence from `faulty`"));
}

#[test]
fn one_invalid_lemma_leaves_the_others_checked() {
    let storage = Storage::new();
    let source = Source::new("goals.eqs", Language::Goals, GOALS);
    let report = coax::check(Arena::new(&storage), &source, &Options::new(&Fault::DropsSym));

    let verdicts: Vec<_> = report.goals.iter().map(|goal| goal.verdict.clone()).collect();
    assert_eq!(verdicts, [Verdict::Proved, Verdict::Invalid, Verdict::Unproved, Verdict::Unproved]);
    assert_eq!(report.status().exit_code(), 4);
    assert!(report.diagnostics.last().unwrap().message.contains("the goal `backward`"));
}

/// The notes of the first error that a faulty solver draws on a source.
fn notes(fault: Fault, language: Language, text: &str) -> Vec<String> {
    let (storage, source) = (Storage::new(), Source::new("input", language, text));
    let report = coax::check(Arena::new(&storage), &source, &Options::new(&fault));
    assert_eq!(report.status(), Status::Bug);
    report.diagnostics.into_iter().find(|it| it.code.name == "invalid-evidence").unwrap().notes
}

#[test]
fn refused_evidence_is_shown_with_its_wanted_and_its_failing_step() {
    let goal = "type family F a\nprove inner: e : F a ~ F b, d : b ~ Int |- [a] ~ [Int]";
    let shown = notes(Fault::DecomposesFamilies, Language::Goals, goal);
    let expected = [
        "wanted: [a] ~ [Int]",
        "given: e : F a ~ F b",
        "given: d : b ~ Int",
        "evidence: [«right e» ; d]",
        "failing step: «right e»\n  from e : F a ~ F b",
    ];
    assert!(shown.ends_with(&expected.map(String::from)), "{shown:#?}");
    let shown = notes(Fault::DropsSym, Language::Haskell, PROGRAM);
    assert!(shown.contains(&"wanted: Int ~ a".to_owned()), "{shown:#?}");
    assert!(shown.contains(&"given: c : a ~ Int".to_owned()), "{shown:#?}");
}

#[test]
fn a_false_contradiction_is_invalid_evidence() {
    for (language, text) in [(Language::Goals, GOALS), (Language::Haskell, PROGRAM)] {
        let shown = notes(Fault::CriesWolf, language, text);
        assert!(shown.contains(&"contradiction: Int ~ Char".to_owned()), "{shown:#?}");
    }
}

#[test]
fn endless_recursion_is_reported_with_its_goal() {
    let summary = examples().suite().recheck(&Options::new(&Fault::Recurses));
    let text = summary.to_string();
    assert!(
        text.contains("goals.eqs: no evidence from `faulty`: the solver panicked on `forward`"),
        "{text}"
    );
    assert!(text.contains("on `zero`: it recurses without end"), "{text}");
}

/// A shrunk goal file has a few lines, and shows the solver's bug when it is read again.
fn assert_small_and_faulty(fault: Fault, shrunk: &Shrunk) {
    let lines = shrunk.text.lines().filter(|line| !line.starts_with("--"));
    assert!(lines.count() <= 4, "{}", shrunk.text);
    let (storage, source) = (Storage::new(), Source::new("small", Language::Goals, &*shrunk.text));
    let report = coax::check(Arena::new(&storage), &source, &Options::new(&fault));
    assert_eq!(report.status(), shrunk.fault.status(), "{}", shrunk.text);
}

#[test]
fn each_fault_shrinks_to_a_few_lines() {
    use Fault::*;
    let goals = Source::new("goals.eqs", Language::Goals, GOALS);
    for fault in [DropsSym, DecomposesFamilies, LeaksGivens, Panics, CriesWolf] {
        assert_small_and_faulty(fault, &shrink(&goals, None, &Options::new(&fault), None).unwrap());
    }
    let program = Source::new("program.hs", Language::Haskell, PROGRAM);
    for fault in [DropsSym, Panics] {
        let shrunk = shrink(&program, Some("zero"), &Options::new(&fault), None);
        assert_small_and_faulty(fault, &shrunk.unwrap());
    }
    let mut raw = Options::new(&PadsEvidence);
    raw.evidence = EvidenceForm::Raw;
    let padded = shrink(&goals, Some("forward"), &raw, Some(&Closure)).unwrap();
    assert_eq!((padded.fault.name(), padded.text.lines().count()), ("longer-evidence", 2));
}

#[test]
fn the_fuzzer_finds_each_fault() {
    use Fault::*;
    let counts = [(DropsSym, 20), (Panics, 5), (SkipsLastGiven, 20), (Tires, 10)];
    for (fault, count) in counts.into_iter().chain([(DecomposesFamilies, 250), (LeaksGivens, 20)]) {
        let summary = Fuzzer::new(0, count).run(&Options::new(&fault));
        let smallest = summary.faults.iter().min_by_key(|shrunk| shrunk.text.len());
        assert!(smallest.is_some(), "{fault:?}\n{summary}");
        if fault == Tires {
            assert!(summary.faults.iter().any(|it| it.text.contains("evaluates to the right")));
        } else {
            assert_small_and_faulty(fault, smallest.unwrap());
        }
    }
}
