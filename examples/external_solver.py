#!/usr/bin/env python3
"""A solver in Python, which speaks the protocol of docs/protocol.md.

    coax fuzz --solver-command 'python3 examples/external_solver.py'

It turns the givens into rewrite rules, and compares normal forms. Where that may miss a proof, it
gives up. custom_solver.rs is the same solver in Rust.
"""

import json
import sys
from collections.abc import Iterator
from typing import Any, NamedTuple

# A type or a coercion: a tag and its operands, with tuples for the arrays of the protocol.
Term = tuple[Any, ...]
Message = dict[str, Any]

VARIABLES = ("rigid", "flexible")
FAMILIES = ("family", "built-in")


class Fact(NamedTuple):
    left: Term
    right: Term
    evidence: Term


class OutOfBudget(Exception):
    pass


def read(value: Any, table: list[Term]) -> Term:
    """The term for a value of a message. Its first operands may be names and numbers."""
    if isinstance(value, int):
        return table[value]
    plain = 3 if value[0] in VARIABLES else 1 if value[0] in ("app", "forall", "compute") else 2
    return (*value[:plain], *(read(part, table) for part in value[plain:]))


def receive() -> tuple[Message, list[Term]]:
    """The next message, and its table of types. The input ends when coax is done."""
    message: Message = json.loads(sys.stdin.readline() or sys.exit())
    table: list[Term] = []
    for entry in message.get("types", []):
        table.append(read(entry, table))
    return message, table


class Tables:
    """The types and coercions of one message, which stays flat however deep or shared they are."""

    def __init__(self) -> None:
        self.types: dict[Term, int] = {}
        self.coercions: list[Term] = []

    def flat(self, term: Term) -> Term:
        return tuple(self.type(part) if isinstance(part, tuple) else part for part in term)

    def type(self, ty: Term) -> int:
        return self.types.setdefault(self.flat(ty), len(self.types))

    def add(self, *coercion: Any) -> int:
        self.coercions.append(self.flat(coercion))
        return len(self.coercions) - 1

    def send(self, message: Message) -> None:
        tables = {"types": list(self.types), "coercions": self.coercions}
        print(json.dumps(message | tables), flush=True)


def ask(kind: str, **types: Term) -> tuple[Message, list[Term]]:
    """Sends coax a request about some types, and receives its answer."""
    tables = Tables()
    tables.send({"kind": kind} | {field: tables.type(ty) for field, ty in types.items()})
    return receive()


def is_redex(ty: Term) -> bool:
    return ty[0] in FAMILIES and (len(ty) > 2 or ty[0] == "family")


def parts(ty: Term) -> Iterator[Term]:
    yield ty
    for part in ty[1:]:
        if isinstance(part, tuple):
            yield from parts(part)


def has_open_kind(ty: Term) -> bool:
    """Rewriting one kind into another would need casts, which this solver does not make."""
    kinds = (part[3] for part in parts(ty) if part[0] in VARIABLES)
    return any(part[0] in VARIABLES for kind in kinds for part in parts(kind)) or any(
        part[:2] == ("built-in", "Cast") for part in parts(ty)
    )


class Request:
    """The work on one request. A proof is a position in `proofs`."""

    def __init__(self, budget: int) -> None:
        self.budget, self.steps = budget, 0
        self.proofs = Tables()
        self.values: dict[Term, Term] = {}
        self.reducts: dict[Term, Fact | None] = {}
        self.rules: dict[Term, tuple[Term, int]] = {}
        self.is_complete = True

    def assume_all(self, givens: list[Fact], others: list[Term]) -> None:
        types = [side for given in givens for side in given[:2]] + others
        is_usable = not any(map(has_open_kind, types))
        self.is_complete = is_usable and all(p[0] != "forall" for ty in types for p in parts(ty))
        for left, right, evidence in givens if is_usable else []:
            self.assume(left, right, self.proofs.add(*evidence))

    def assume(self, left: Term, right: Term, proof: int) -> None:
        add = self.proofs.add
        (left, before), (right, after) = self.normalise(left), self.normalise(right)
        proof = add("trans", add("sym", before), add("trans", proof, after))
        if left == right:
            return
        if left[0] == right[0] == "app":
            self.assume(left[1], right[1], add("left", proof))
            self.assume(left[2], right[2], add("right", proof))
            return
        for old, new, why in (left, right, proof), (right, left, add("sym", proof)):
            if (old[0] in VARIABLES or is_redex(old)) and old not in parts(new):
                stale = [(ty, *self.rules.pop(ty)) for ty in list(self.rules) if old in parts(ty)]
                self.rules[old] = new, why
                for rule in stale:
                    self.assume(*rule)
                return
        self.is_complete = False

    def normalise(self, ty: Term) -> tuple[Term, int]:
        """The normal form of a type, and a proof that the type equals it."""
        add = self.proofs.add
        self.steps += 1
        if self.steps > self.budget:
            raise OutOfBudget
        if ty in self.values:
            return self.normalise(self.values[ty])
        if ty[0] == "app" or is_redex(ty) and ty[:2] != ("built-in", "Cast"):
            head = ty[: 1 if ty[0] == "app" else 2]
            inner = [self.normalise(part) for part in ty[len(head) :]]
            ty, inside = (*head, *(t for t, _ in inner)), add(*head, *(p for _, p in inner))
        else:
            inside = add("refl", ty)
        step = self.rules.get(ty) or self.reduce(ty)
        if step is None:
            return ty, inside
        normal, rest = self.normalise(step[0])
        return normal, add("trans", inside, add("trans", step[1], rest))

    def reduce(self, ty: Term) -> tuple[Term, int] | None:
        """One use of an axiom. coax does the matching, and knows when an equation is apart."""
        if is_redex(ty) and ty not in self.reducts:
            answer, table = ask("reduce", type=ty)
            found = answer["fact"]
            self.reducts[ty] = found and Fact(*(read(found[key], table) for key in Fact._fields))
        fact = self.reducts.get(ty)
        return None if fact is None else (fact.right, self.proofs.add(*fact.evidence))

    def unify(self, left: Term, right: Term) -> bool:
        """Binds the flexible variables that the types force, and says whether they are the same."""
        left, right = self.values.get(left, left), self.values.get(right, right)
        if left == right:
            return True
        if left[0] == right[0] == "app":
            return self.unify(left[1], right[1]) & self.unify(left[2], right[2])
        return self.bind(left, right) or self.bind(right, left)

    def bind(self, variable: Term, value: Term) -> bool:
        if variable[0] != "flexible":
            return False
        if ask("bind", variable=variable, value=value)[0]["refusal"] is None:
            self.values[variable] = value
        return variable in self.values

    def answer(self, left: Term, right: Term) -> Message:
        (left, before), (right, after) = self.normalise(left), self.normalise(right)
        if self.unify(left, right):
            evidence = self.proofs.add("trans", before, self.proofs.add("sym", after))
            return {"verdict": "proved", "evidence": evidence}
        if self.is_complete and all(p[0] != "flexible" for p in [*parts(left), *parts(right)]):
            return {"verdict": "unproved"}
        return {"verdict": "gave-up", "reason": "normal forms do not decide this"}


def solve(request: Request, givens: list[Fact], wanteds: list[tuple[Term, Term]]) -> Message:
    answers = []
    try:
        request.assume_all(givens, [side for wanted in wanteds for side in wanted])
        for left, right in wanteds:
            answers.append(request.answer(left, right))
    except (OutOfBudget, RecursionError):
        answers += [{"verdict": "gave-up"}] * (len(wanteds) - len(answers))
    return {"kind": "solved", "answers": answers}


def expose(request: Request, givens: list[Fact], ty: Term) -> Message:
    try:
        request.assume_all(givens, [ty])
        normal, evidence = request.normalise(ty)
    except (OutOfBudget, RecursionError):
        return {"kind": "exposed", "fact": None}
    fact = {"left": request.proofs.type(ty), "right": request.proofs.type(normal), "evidence": evidence}
    return {"kind": "exposed", "fact": None if normal == ty else fact}


def main() -> None:
    scopes: list[list[Fact]] = []
    while True:
        message, table = receive()
        givens = [given for scope in scopes for given in scope]
        request = Request(message.get("budget", 0))

        def sides(equation: Message) -> tuple[Term, Term]:
            return read(equation["left"], table), read(equation["right"], table)

        match message["kind"]:
            case "start":
                scopes.clear()
                answer: Message = {"kind": "ready", "protocol": 1}
            case "enter":
                scopes.append([Fact(*sides(it), ("given", it["number"])) for it in message["givens"]])
                answer = {"kind": "entered", "contradiction": None}
            case "solve":
                answer = solve(request, givens, [sides(it) for it in message["wanteds"]])
            case "expose":
                answer = expose(request, givens, read(message["type"], table))
            case _:
                scopes.pop()
                continue
        request.proofs.send(answer | {"steps": request.steps})


if __name__ == "__main__":
    main()
