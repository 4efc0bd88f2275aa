//! A session whose methods are requests to a program.

use std::sync::Arc;
use std::time::Instant;

use coax_core_ir::{Arena, Coercion, Declaration, Equation, Type};
use coax_solver::{Refusal, Theory};
use serde_json::{Value, json};

use super::decode::{Decoded, Decoder, brief};
use super::encode::{Encoder, Variables};
use super::process::{Process, Silence};
use super::{Failure, Launcher, PROTOCOL};
use crate::excerpt::Excerpt;
use crate::problem::{as_variable, parts, types_in};
use crate::solver::{Answer, Context, Fact, Session, Surrender};

pub(super) struct Remote<'a> {
    arena: Arena<'a>,
    launcher: Arc<Launcher>,
    /// There is none before the first request. During one it is lent out, so a failure ends it.
    process: Option<Process>,
    variables: Variables<'a>,
    givens: Vec<Coercion<'a>>,
    depth: usize,
    /// What the program has been told of the theory, and how many axioms that was.
    told: Excerpt<'a>,
    axioms_told: usize,
}

/// A request, and the kind of message that answers it.
#[derive(Clone, Copy)]
struct Method {
    request: &'static str,
    answer: &'static str,
}

impl<'a> Session<'a> for Remote<'a> {
    fn enter(&mut self, context: &mut Context<'a>, givens: &[Fact<'a>]) -> Option<Fact<'a>> {
        if self.depth == 0 && !self.is_up_to_date(context.theory()) {
            (self.told, self.axioms_told) = Default::default();
        }
        self.depth += 1;
        let first = self.givens.len();
        self.givens.extend(givens.iter().map(|given| given.evidence));
        let write = |encoder: &mut Encoder<'a, '_>| {
            let numbered = (first..).zip(givens).map(|(number, given)| {
                let mut written = encoder.equation(given.equation);
                written["number"] = json!(number);
                written
            });
            json!({ "givens": numbered.collect::<Value>() })
        };
        let types = sides(givens.iter().map(|given| given.equation));
        let method = Method { request: "enter", answer: "entered" };
        self.call(context, method, types, write, |it, answer| it.fact(&answer["contradiction"]))
    }

    fn leave(&mut self, _: &mut Context<'a>) {
        self.depth -= 1;
        self.process
            .iter()
            .for_each(|process| process.send(json!({ "kind": "leave" }).to_string()));
    }

    fn solve(&mut self, context: &mut Context<'a>, wanteds: &[Equation<'a>]) -> Vec<Answer<'a>> {
        let types = sides(wanteds.iter().copied());
        let variables = parts(types.iter().copied()).into_iter().filter_map(as_variable);
        let touchable: Value =
            variables.filter(|&var| context.is_touchable(var)).map(|var| var.id.index()).collect();
        let write = |encoder: &mut Encoder<'a, '_>| {
            let wanteds: Value = wanteds.iter().map(|&wanted| encoder.equation(wanted)).collect();
            json!({ "wanteds": wanteds, "touchable": touchable })
        };
        let read = |decoder: &mut Decoder<'a, '_>, message: &Value| {
            let answers = message["answers"].as_array().filter(|it| it.len() == wanteds.len());
            let answers = answers.ok_or(format!("`answers` must list {}", wanteds.len()))?;
            answers.iter().map(|answer| read_answer(decoder, answer)).collect()
        };
        self.call(context, Method { request: "solve", answer: "solved" }, types, write, read)
    }

    fn expose(&mut self, context: &mut Context<'a>, ty: Type<'a>) -> Option<Fact<'a>> {
        let write = |encoder: &mut Encoder<'a, '_>| json!({ "type": encoder.ty(ty) });
        let method = Method { request: "expose", answer: "exposed" };
        self.call(context, method, vec![ty], write, |it, answer| it.fact(&answer["fact"]))
    }
}

impl<'a> Remote<'a> {
    pub(super) fn new(arena: Arena<'a>, launcher: Arc<Launcher>) -> Remote<'a> {
        let (variables, givens, told) = Default::default();
        Remote { arena, launcher, process: None, variables, givens, depth: 0, told, axioms_told: 0 }
    }

    /// Sends a request about `types`, and reads its answer. It unwinds if the program fails.
    fn call<T>(
        &mut self,
        context: &mut Context<'a>,
        method: Method,
        types: Vec<Type<'a>>,
        write: impl FnOnce(&mut Encoder<'a, '_>) -> Value,
        read: impl FnOnce(&mut Decoder<'a, '_>, &Value) -> Decoded<T>,
    ) -> T {
        let (theory, news) = (context.theory(), self.tell(context.theory(), types));
        let mut encoder = Encoder::new(self.arena, &mut self.variables);
        let mut request = write(&mut encoder);
        request["kind"] = json!(method.request);
        request["subject"] = json!(self.arena.text(context.subject().0));
        request["budget"] = json!(context.steps_left());
        request["declarations"] =
            news.iter().filter_map(|it| encoder.declaration(theory, it)).collect();
        let request = encoder.finish(request);
        let answer = self.converse(context, method, request).and_then(|(process, message)| {
            // A program that overspends has its answer taken all the same.
            let _ = context.spend(message["steps"].as_u64().unwrap_or(0));
            let decoder = Decoder::new(context, &mut self.variables, &self.givens, &message);
            let answer = decoder.and_then(|mut decoder| read(&mut decoder, &message));
            let answer = answer.map_err(|error| format!("in its `{}`, {error}", method.answer))?;
            self.process = Some(process);
            Ok(answer)
        });
        answer.unwrap_or_else(|reason| std::panic::resume_unwind(Box::new(Failure(reason))))
    }

    /// Sends a request, and serves those of the program until its answer comes.
    fn converse(
        &mut self,
        context: &mut Context<'a>,
        method: Method,
        request: String,
    ) -> Decoded<(Process, Value)> {
        let mut process = self.process.take().map_or_else(|| self.open(), Ok)?;
        process.send(request);
        let start = Instant::now();
        loop {
            let message = self.receive(&mut process, method, start)?;
            match message["kind"].as_str() {
                Some(kind @ ("bind" | "reduce")) => {
                    let served = self.serve(context, kind, &message);
                    process.send(served.map_err(|error| format!("in its `{kind}`, {error}"))?);
                }
                kind if kind == Some(method.answer) => return Ok((process, message)),
                _ => return Err(unexpected(method, &message)),
            }
        }
    }

    fn open(&self) -> Decoded<Process> {
        let (mut process, method) =
            (self.launcher.take()?, Method { request: "start", answer: "ready" });
        process.send(json!({ "kind": method.request, "protocol": PROTOCOL }).to_string());
        let message = self.receive(&mut process, method, Instant::now())?;
        match &message["protocol"] {
            _ if message["kind"] != method.answer => Err(unexpected(method, &message)),
            version if *version == PROTOCOL => Ok(process),
            version => {
                Err(format!("it speaks protocol {}, and coax speaks {PROTOCOL}", brief(version)))
            }
        }
    }

    /// The next message, which is part of the answer to a request that was sent at `start`.
    fn receive(
        &self,
        process: &mut Process,
        Method { request, .. }: Method,
        start: Instant,
    ) -> Decoded<Value> {
        let timeout = self.launcher.timeout;
        let patience = timeout.checked_sub(start.elapsed()).ok_or(Silence::TimedOut);
        let line = patience.and_then(|it| process.receive(it)).map_err(|silence| match silence {
            Silence::Ended(how) => format!("it {how} before it answered `{request}`"),
            Silence::TimedOut => {
                format!("it did not answer `{request}` in {timeout:?}; `--solver-timeout` allows more")
            }
        })?;
        serde_json::from_slice(&line).map_err(|error| {
            let line = brief(&String::from_utf8_lossy(&line));
            format!("its answer to `{request}` cannot be read as JSON ({error}): `{line}`")
        })
    }

    /// Does what [`Context::try_bind`] or [`Context::reduce`] does for a solver in Rust.
    fn serve(&mut self, context: &mut Context<'a>, kind: &str, message: &Value) -> Decoded<String> {
        let mut decoder = Decoder::new(context, &mut self.variables, &self.givens, message)?;
        if kind == "bind" {
            let (var, value) =
                (decoder.variable(&message["variable"])?, decoder.whole_type(&message["value"])?);
            let refusal = decoder.context.try_bind(var, value).err().map(refusal_name);
            return Ok(json!({ "kind": "bound", "refusal": refusal }).to_string());
        }
        let ty = decoder.whole_type(&message["type"])?;
        let ty = context.resolve(ty);
        let mut encoder = Encoder::new(self.arena, &mut self.variables);
        let fact = context.reduce(ty).and_then(|Fact { equation, evidence }| {
            let mut fact = encoder.equation(equation);
            fact["evidence"] = encoder.step(evidence)?;
            Some(fact)
        });
        Ok(encoder.finish(json!({ "kind": "reduced", "fact": fact })))
    }

    /// The declarations that `types` lead to, and that the program has not had yet.
    fn tell(&mut self, theory: &Theory<'a>, types: Vec<Type<'a>>) -> Vec<Declaration<'a>> {
        let first = self.told.declarations.len();
        self.told.cover(theory, types);
        let mut next = first;
        while let Some(declaration) = self.told.declarations.get(next) {
            let axioms = axioms_of(theory, declaration);
            self.axioms_told += axioms.len();
            self.told
                .cover(theory, axioms.iter().flat_map(|&it| types_in(&Declaration::Axiom(it))));
            next += 1;
        }
        self.told.declarations[first..].to_vec()
    }

    /// While declarations are checked, a kind may become more precise and a family gain instances.
    fn is_up_to_date(&self, theory: &Theory<'a>) -> bool {
        let is_unchanged = |declaration: &Declaration<'a>| match declaration {
            Declaration::Type(it) => theory.constructor_kind(it.name) == Some(it.kind),
            Declaration::Family(old) => theory
                .family(old.name)
                .is_some_and(|new| (old.parameters, old.result) == (new.parameters, new.result)),
            _ => true,
        };
        let told = &self.told.declarations;
        told.iter().all(is_unchanged)
            && told.iter().map(|it| axioms_of(theory, it).len()).sum::<usize>() == self.axioms_told
    }
}

impl Drop for Remote<'_> {
    fn drop(&mut self) {
        self.process.take().into_iter().for_each(|process| self.launcher.give_back(process));
    }
}

fn read_answer<'a>(decoder: &mut Decoder<'a, '_>, answer: &Value) -> Decoded<Answer<'a>> {
    match (answer["verdict"].as_str(), answer["reason"].as_str()) {
        (Some("proved"), _) => decoder.coercion(&answer["evidence"]).map(Answer::Proved),
        (Some("unproved"), _) => Ok(Answer::Unproved),
        (Some("gave-up"), None) => Ok(Answer::GaveUp(Surrender::Budget(Vec::new()))),
        (Some("gave-up"), Some(reason)) => {
            Ok(Answer::GaveUp(Surrender::Incomplete(reason.to_owned())))
        }
        _ => Err(format!("`{}` has no `verdict` that coax knows", brief(answer))),
    }
}

fn unexpected(Method { request, answer }: Method, message: &Value) -> String {
    format!("it answered `{request}` with `{}`, whose `kind` is not `{answer}`", brief(message))
}

fn refusal_name(refusal: Refusal<'_>) -> &'static str {
    match refusal {
        Refusal::Untouchable => "untouchable",
        Refusal::Occurs => "occurs",
        Refusal::Escapes(_) => "escapes",
        Refusal::Polytype => "polytype",
        _ => "kinds",
    }
}

fn axioms_of<'a, 't>(
    theory: &'t Theory<'a>,
    declaration: &Declaration<'a>,
) -> &'t [coax_core_ir::Axiom<'a>] {
    if let Declaration::Family(family) = declaration { theory.axioms_of(family.name) } else { &[] }
}

fn sides<'a>(equations: impl Iterator<Item = Equation<'a>>) -> Vec<Type<'a>> {
    equations.flat_map(|equation| [equation.left, equation.right]).collect()
}
