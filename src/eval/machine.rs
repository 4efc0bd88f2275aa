//! A call-by-need machine. What remains to be done is a stack of [`Frame`]s, not Rust's stack.

use super::EvalError;
use super::code::{Case, Code, CodeId, Constant, GlobalId, Head, Image, Level, Tag};
use super::heap::{Cell, Heap, MEMORY_LIMIT, Scope, Thunk, Value};

pub(super) struct Machine<'i, 'a> {
    image: &'i Image<'a>,
    heap: Heap,
    /// Indexed by [`GlobalId`]. What they reach is never collected.
    globals: Vec<Thunk>,
    stack: Vec<Frame<'i, 'a>>,
    /// How many frames are a [`Frame::Catch`].
    handlers: usize,
    /// What the program has written.
    pub(super) output: String,
    budget: u64,
    steps: u64,
}

/// What the machine does next.
pub(super) enum Step {
    Run(CodeId, Scope),
    Enter(Thunk),
    Return(Value),
}

/// What waits for a value.
enum Frame<'i, 'a> {
    Update(Thunk),
    Argument(Thunk),
    Select(&'i Case<'a>, Scope),
    /// The message of an error is being written, from this place in the output on.
    Fail(usize),
    /// The function that gets the message of an error.
    Catch(Thunk),
    /// What a thunk held, to be put back if an error is caught before it has a value.
    Restore(Thunk, CodeId, Scope),
}

impl<'i, 'a> Machine<'i, 'a> {
    pub(super) fn new(image: &'i Image<'a>, budget: u64) -> Self {
        let mut heap = Heap::new();
        let delayed = image.globals.iter().map(|&code| Cell::Delayed(code, Scope::EMPTY));
        let globals = delayed.map(|cell| heap.allocate(cell)).collect();
        let (stack, handlers, output, steps) = Default::default();
        Machine { image, heap, globals, stack, handlers, output, budget, steps }
    }

    pub(super) fn global(&self, id: GlobalId) -> Thunk {
        self.globals[id.0 as usize]
    }

    pub(super) fn variable(&self, scope: Scope, level: Level) -> Thunk {
        self.heap.look_up(scope, level)
    }

    /// A field of the value `Data(tag, contents)`.
    pub(super) fn field(&self, tag: Tag, contents: Scope, position: u32) -> Thunk {
        self.variable(contents, self.image.constructor(tag).1.equations.len() as Level + position)
    }

    /// The value of a thunk that has been evaluated to a constant.
    pub(super) fn constant(&mut self, thunk: Thunk) -> Option<Constant> {
        match self.heap.cell(thunk) {
            Cell::Evaluated(Value::Constant(constant)) => Some(constant.clone()),
            _ => None,
        }
    }

    /// Evaluates the outermost layer. Afterwards only what a global reaches is sure to be alive.
    pub(super) fn force(&mut self, thunk: Thunk) -> Result<Value, EvalError> {
        self.spend(1)?;
        let mut step = Step::Enter(thunk);
        loop {
            let next = match step {
                Step::Run(code, scope) => self.run(code, scope),
                Step::Enter(thunk) => self.enter(thunk),
                Step::Return(value) => match self.stack.pop() {
                    Some(frame) => self.resume(frame, value),
                    None => return Ok(value),
                },
            };
            step = next.or_else(|error| self.unwind(error))?;
        }
    }

    /// What the program has printed, without the messages of errors that are still being written.
    pub(super) fn into_output(mut self) -> String {
        for frame in &self.stack {
            if let &Frame::Fail(start) = frame {
                self.output.truncate(start);
            }
        }
        self.output
    }

    /// Goes on with the innermost handler, if there is one and the error is the program's own.
    #[cold]
    fn unwind(&mut self, error: EvalError) -> Result<Step, EvalError> {
        let message = match &error {
            EvalError::ErrorCalled(message) => message.clone(),
            EvalError::MatchFailure { .. } => error.to_string(),
            _ => return Err(error),
        };
        while let Some(frame) = self.stack.pop() {
            match frame {
                Frame::Fail(start) => self.output.truncate(start),
                Frame::Restore(thunk, code, scope) => {
                    *self.heap.cell(thunk) = Cell::Delayed(code, scope);
                }
                Frame::Catch(handler) => {
                    self.handlers -= 1;
                    let message = self.allocate_constant(Constant::text(message));
                    self.push_argument(message);
                    return Ok(Step::Enter(handler));
                }
                Frame::Update(_) | Frame::Argument(_) | Frame::Select(..) => {}
            }
        }
        Err(error)
    }

    /// Applies `action`, of type `(a -> Int) -> Int`, to a function that ends the program.
    pub(super) fn perform(&mut self, action: Thunk) -> Result<(), EvalError> {
        let finish =
            self.heap.allocate(Cell::Evaluated(Value::Function(Image::ZERO, Scope::EMPTY)));
        self.push_argument(finish);
        self.force(action).map(drop)
    }

    pub(super) fn spend(&mut self, steps: u64) -> Result<(), EvalError> {
        self.steps = self.steps.saturating_add(steps);
        if self.steps > self.budget { Err(EvalError::Budget(self.budget)) } else { Ok(()) }
    }

    /// Arranges for the next value to be applied to `argument`.
    pub(super) fn push_argument(&mut self, argument: Thunk) {
        self.stack.push(Frame::Argument(argument));
    }

    pub(super) fn allocate_constant(&mut self, constant: Constant) -> Thunk {
        self.heap.allocate(Cell::Evaluated(Value::Constant(constant)))
    }

    /// Returns a constant that was just computed.
    pub(super) fn produce(&mut self, constant: Constant) -> Step {
        self.heap.note_allocation(constant.extra_bytes());
        Step::Return(Value::Constant(constant))
    }

    /// Evaluates `message`, and then stops with what it wrote.
    pub(super) fn fail(&mut self, message: Thunk) -> Step {
        self.stack.push(Frame::Fail(self.output.len()));
        Step::Enter(message)
    }

    /// Evaluates `attempt`. If that fails, `handler` is applied to the message instead.
    pub(super) fn catch(&mut self, attempt: Thunk, handler: Thunk) -> Step {
        self.handlers += 1;
        self.stack.push(Frame::Catch(handler));
        Step::Enter(attempt)
    }

    pub(super) fn overwrite(&mut self, old: Thunk, new: Thunk) {
        *self.heap.cell(old) = self.heap.cell(new).clone();
    }

    /// Only this kind of step is counted: each of the others is set off by one, or pops a frame.
    fn run(&mut self, code: CodeId, scope: Scope) -> Result<Step, EvalError> {
        self.spend(1)?;
        if self.heap.is_collection_due() || size_of_val(&self.stack[..]) > MEMORY_LIMIT {
            self.collect_garbage(scope)?;
        }
        Ok(match self.image.code(code) {
            Code::Local(level) => Step::Enter(self.variable(scope, *level)),
            Code::Global(id) => Step::Enter(self.global(*id)),
            Code::Constant(constant) => Step::Return(Value::Constant(constant.clone())),
            Code::Proof => Step::Return(Value::Proof),
            Code::Lambda(body) => Step::Return(Value::Function(*body, scope)),
            Code::Build(tag) => Step::Return(Value::Data(*tag, scope)),
            Code::Apply(function, argument) => {
                let argument = self.delay(*argument, scope);
                self.push_argument(argument);
                Step::Run(*function, scope)
            }
            Code::Let(values, body) => Step::Run(*body, self.bind_recursively(values, scope)?),
            Code::Case(case) => {
                self.stack.push(Frame::Select(case, scope));
                Step::Run(case.scrutinee, scope)
            }
            Code::Primitive(operation) => operation.apply(self, scope)?,
            Code::Stop(error) => return Err((**error).clone()),
        })
    }

    fn delay(&mut self, code: CodeId, scope: Scope) -> Thunk {
        match self.image.code(code) {
            Code::Local(level) => self.variable(scope, *level),
            Code::Global(id) => self.global(*id),
            _ => self.heap.allocate(Cell::Delayed(code, scope)),
        }
    }

    fn bind_recursively(&mut self, values: &[CodeId], outer: Scope) -> Result<Scope, EvalError> {
        self.spend(values.len() as u64)?;
        let thunks: Vec<Thunk> =
            values.iter().map(|_| self.heap.allocate(Cell::BlackHole)).collect();
        let scope = thunks.iter().fold(outer, |scope, &thunk| self.heap.bind(scope, thunk));
        for (&thunk, &value) in thunks.iter().zip(values) {
            *self.heap.cell(thunk) = Cell::Delayed(value, scope);
        }
        Ok(scope)
    }

    fn enter(&mut self, thunk: Thunk) -> Result<Step, EvalError> {
        let cell = self.heap.cell(thunk);
        match *cell {
            Cell::Evaluated(ref value) => Ok(Step::Return(value.clone())),
            Cell::Delayed(code, scope) => {
                *cell = Cell::BlackHole;
                if self.handlers > 0 {
                    self.stack.push(Frame::Restore(thunk, code, scope));
                }
                self.stack.push(Frame::Update(thunk));
                Ok(Step::Run(code, scope))
            }
            Cell::BlackHole => Err(EvalError::Loop),
            Cell::Variable(_) => Err(EvalError::WentWrong("a scope is used as a value")),
        }
    }

    fn resume(&mut self, frame: Frame<'i, 'a>, value: Value) -> Result<Step, EvalError> {
        match (frame, value) {
            (Frame::Update(thunk), value) => {
                *self.heap.cell(thunk) = Cell::Evaluated(value.clone());
                Ok(Step::Return(value))
            }
            (Frame::Argument(argument), Value::Function(body, scope)) => {
                Ok(Step::Run(body, self.heap.bind(scope, argument)))
            }
            (Frame::Argument(_), _) => Err(EvalError::WentWrong("what is applied is no function")),
            (Frame::Select(case, scope), value) => self.select(case, scope, value),
            (Frame::Fail(start), _) => Err(EvalError::ErrorCalled(self.output.split_off(start))),
            (Frame::Catch(_), value) => {
                self.handlers -= 1;
                Ok(Step::Return(value))
            }
            (Frame::Restore(..), value) => Ok(Step::Return(value)),
        }
    }

    fn select(&mut self, case: &Case<'a>, scope: Scope, value: Value) -> Result<Step, EvalError> {
        let head = match &value {
            Value::Data(tag, _) => Some(Head::Constructor(*tag)),
            Value::Constant(constant) if !case.branches.is_empty() => {
                self.spend(constant.weight())?;
                Some(Head::Constant(constant.clone()))
            }
            _ => None,
        };
        if case.sort.is_some() && case.sort != head.as_ref().map(|head| self.image.sort(head)) {
            return Err(EvalError::WentWrong("a value is matched with another type's patterns"));
        }
        let Some(branch) = head.and_then(|head| case.branches.get(&head)) else {
            let failure =
                || EvalError::MatchFailure { binding: case.binding.to_owned(), span: case.span };
            return Ok(Step::Run(case.default.ok_or_else(failure)?, scope));
        };
        let Value::Data(tag, contents) = value else { return Ok(Step::Run(branch.body, scope)) };
        self.spend(branch.fields.len() as u64)?;
        let scope = branch.fields.iter().fold(scope, |scope, &position| {
            self.heap.bind(scope, self.field(tag, contents, position))
        });
        Ok(Step::Run(branch.body, scope))
    }

    fn collect_garbage(&mut self, current: Scope) -> Result<(), EvalError> {
        let waiting = self.stack.iter().filter_map(|frame| match frame {
            Frame::Update(thunk) | Frame::Argument(thunk) | Frame::Catch(thunk) => Some(thunk.0),
            Frame::Select(_, scope) | Frame::Restore(_, _, scope) => Some(scope.0),
            Frame::Fail(_) => None,
        });
        let globals = self.globals.iter().map(|thunk| thunk.0);
        let roots = waiting.chain(globals).chain([current.0]).collect();
        let used = self.heap.collect(roots, size_of_val(&self.stack[..]) + self.output.len());
        if used > MEMORY_LIMIT { Err(EvalError::Memory) } else { Ok(()) }
    }
}
