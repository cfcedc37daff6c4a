//! The pipeline from a unit to machine code.

use crate::constants::{Const, Pool};
use crate::emit::{Emission, Emitted, Stub, Symbol};
use crate::source::{Staging, Survey};
use crate::target::Target;
use crate::{cps, flow};
use cranelift_codegen::binemit::Reloc;
use cranelift_codegen::control::ControlPlane;
use cranelift_codegen::{Context, FinalizedRelocTarget, ir};
use mdsl_core::Unit;
use mdsl_native::image;
use mdsl_runtime::{Error, Result};
use rustc_hash::FxHashSet;
use std::sync::{Mutex, mpsc};

/// Cranelift runs on up to this many threads.
const MAX_THREADS: usize = 8;

/// What a unit's value is used as.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// Anything: it may meet the evaluator's functions.
    Module,
    /// A program, which is given only strings and `return`.
    Program,
    /// A program with a `main`.
    Executable,
}

/// A unit that is ready to be emitted.
pub struct Prepared<'a> {
    unit: &'a Unit,
    role: Role,
    /// Whether anything can go on after an error.
    unwinds: bool,
    pub program: flow::Program,
    facts: flow::Facts,
    pub value: Const,
    /// In a library for C, what the image is called.
    pub library: Option<String>,
}

/// One function's machine code.
pub struct Code {
    pub symbol: Symbol,
    pub bytes: Vec<u8>,
    /// Each is where a distance from the instruction goes, to what, and with what addend.
    pub references: Vec<(usize, Symbol, i64)>,
    /// What the assembly's external names stand for.
    pub names: Vec<Symbol>,
    /// Empty unless it was asked for.
    pub assembly: String,
}

/// The constants after emission, and those that machine code reads.
pub struct Constants {
    pub pool: Pool,
    pub used: FxHashSet<Const>,
}

pub fn prepare<'a>(
    unit: &'a Unit,
    survey: &Survey,
    staging: &Staging,
    role: Role,
) -> Result<Prepared<'a>> {
    let whole = role != Role::Module && staging.refusal.is_none();
    let (source, value) = cps::simplify(unit, survey, staging, whole)?;
    let mut program = flow::build(&unit.terms, source, value, whole)?;
    let catch = Some(crate::op::prim("$catch"));
    let catches = unit.terms.constants.iter().any(|constant| constant.as_prim() == catch);
    let unwinds = catches || role == Role::Module;
    let facts = program.analyse(unwinds);
    Ok(Prepared { unit, role, unwinds, program, facts, value, library: None })
}

impl Prepared<'_> {
    /// What an object file and a listing call a function.
    pub fn name(&self, symbol: Symbol) -> String {
        match symbol {
            Symbol::Function(id) => function_name(&self.program.functions[id].name, id),
            Symbol::Stub(Stub::Main) => "main".to_owned(),
            Symbol::Stub(Stub::Request(operands)) => format!("mdsl.request{operands}"),
            Symbol::Stub(stub) => format!("mdsl.{stub:?}").to_lowercase(),
            Symbol::Reader(number) => format!("mdsl.reader.{number}"),
            Symbol::Constants | Symbol::Descriptors => format!("mdsl.{symbol:?}").to_lowercase(),
            Symbol::Image => self.library.as_deref().unwrap_or(image::SYMBOL).to_owned(),
            Symbol::Start => "mdsl_main".to_owned(),
        }
    }

    /// A function's text under its name, with a key to the numbers by which it refers to others.
    pub fn listing(&self, symbol: Symbol, names: &[Symbol], text: &str) -> String {
        let line = |(index, &name)| format!("; name {index} is {}\n", self.name(name));
        let key: String = names.iter().enumerate().map(line).collect();
        format!("; {}\n{key}{text}\n", self.name(symbol))
    }

    /// Gives each function's Cranelift IR to `take`.
    pub fn emit(&mut self, mut take: impl FnMut(Emitted)) -> Constants {
        let pool = std::mem::take(&mut self.program.pool);
        let mut emission =
            Emission::new(&self.unit.terms, &self.program, &self.facts, pool, self.unwinds);
        for id in (0..self.program.functions.len()).filter(|&id| self.facts.is_reached(id)) {
            take(emission.function(id));
        }
        emission.readers.emit().for_each(&mut take);
        let main = (self.role == Role::Executable).then_some(Stub::Main);
        Stub::common().chain(main).for_each(|stub| take(stub.emit()));
        Constants { pool: emission.pool, used: emission.used }
    }

    /// Compiles every function, and gives them in a fixed order.
    pub fn compile(&mut self, target: &Target, listing: bool) -> Result<(Vec<Code>, Constants)> {
        compile_all(target, listing, |take| self.emit(take))
    }
}

/// What an object file calls the function with this name and number.
pub fn function_name(name: &str, number: usize) -> String {
    match name {
        "" => format!("lambda.{number}"),
        name => format!("{}.{number}", name.replace(char::is_control, "")),
    }
}

/// Compiles the functions that `emit` gives, on several threads, in the order of their symbols.
pub fn compile_all<T>(
    target: &Target,
    listing: bool,
    emit: impl FnOnce(&mut dyn FnMut(Emitted)) -> T,
) -> Result<(Vec<Code>, T)> {
    let (sender, receiver) = mpsc::sync_channel(4 * MAX_THREADS);
    let receiver = Mutex::new(receiver);
    let next = || receiver.lock().ok()?.recv().ok();
    let work = || {
        let mut context = Context::new();
        let compile = |emitted| compile_one(&mut context, emitted, target, listing);
        std::iter::from_fn(next).map(compile).collect::<Vec<_>>()
    };
    std::thread::scope(|scope| {
        let wanted = std::thread::available_parallelism().map_or(1, usize::from).min(MAX_THREADS);
        let spawn = |_| std::thread::Builder::new().spawn_scoped(scope, work).ok();
        let workers: Vec<_> = (1..wanted).filter_map(spawn).collect();
        let (mut context, mut compiled) = (Context::new(), Vec::new());
        let result = emit(&mut |emitted| {
            // When the other threads have enough to do, this one compiles too.
            if let Err(mpsc::TrySendError::Full(emitted)) = sender.try_send(emitted) {
                compiled.push(compile_one(&mut context, emitted, target, listing));
            }
        });
        drop(sender);
        compiled.extend(work());
        for worker in workers {
            compiled.extend(worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        }
        let mut code =
            compiled.into_iter().collect::<std::result::Result<Vec<_>, _>>().map_err(failure)?;
        code.sort_by_key(|code| code.symbol);
        Ok((code, result))
    })
}

fn failure(reason: String) -> Error {
    Error::new(format!("cannot generate machine code: {reason}"))
        .help("`mdsl run --interpret` runs a program without it")
}

fn compile_one(
    context: &mut Context,
    emitted: Emitted,
    target: &Target,
    listing: bool,
) -> std::result::Result<Code, String> {
    context.clear();
    context.func = emitted.function;
    context.set_disasm(listing);
    context
        .compile(target.isa(emitted.hot), &mut ControlPlane::default())
        .map_err(|error| format!("{:?}", error.inner))?;
    let code = context.take_compiled_code().ok_or("Cranelift gave none")?;
    let mut references = Vec::new();
    for relocation in code.buffer.relocs() {
        let (
            Reloc::X86CallPCRel4 | Reloc::X86PCRel4,
            FinalizedRelocTarget::ExternalName(ir::ExternalName::User(name)),
        ) = (relocation.kind, &relocation.target)
        else {
            return Err(format!("unexpected {relocation:?}"));
        };
        let index = context.func.params.user_named_funcs()[*name].index as usize;
        references.push((relocation.offset as usize, emitted.references[index], relocation.addend));
    }
    let bytes = code.code_buffer().to_vec();
    Ok(Code {
        symbol: emitted.symbol,
        bytes,
        references,
        names: emitted.references,
        assembly: code.vcode.unwrap_or_default(),
    })
}
