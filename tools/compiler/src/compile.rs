//! The pipeline from a unit to machine code.

use crate::emit::{Data, Emission, Emitted, Stub, Symbol};
use crate::function_cache::{Compiled, FunctionCache};
use crate::ir::{FunctionId, Prim, Program, verify};
use crate::source::{Staging, Usage};
use crate::target::Target;
use crate::{cps, lower, passes};
use cranelift_codegen::binemit::Reloc;
use cranelift_codegen::control::ControlPlane;
use cranelift_codegen::isa::TargetIsa;
use cranelift_codegen::{Context, FinalizedRelocTarget, ir};
use cranelift_entity::EntityRef;
use mdsl_core::Unit;
use mdsl_native::image;
use mdsl_runtime::{Error, Result};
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

/// What machine code is wanted for.
#[derive(Clone, Copy)]
pub enum Purpose<'a> {
    /// An object file, which may reuse the functions of an earlier one.
    Object(Option<&'a FunctionCache>),
    /// Its assembly, for reading.
    Listing,
}

/// A unit that is ready to be emitted.
pub struct Prepared<'a> {
    unit: &'a Unit,
    role: Role,
    pub program: Program,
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

/// A unit in the IR, before any pass.
pub fn translate<'a>(
    unit: &'a Unit,
    usage: &Usage,
    staging: &Staging,
    role: Role,
) -> Result<Prepared<'a>> {
    let whole = role != Role::Module && staging.refusal.is_none();
    let (source, value) = cps::simplify(unit, usage, staging, whole)?;
    let mut program = lower::lower(&unit.terms, &source, value, whole)?;
    let catches = unit.terms.constants.iter().any(|it| it.as_prim() == Prim::Catch.id());
    program.unwinds = catches || role == Role::Module;
    Ok(Prepared { unit, role, program, library: None })
}

impl Prepared<'_> {
    /// Runs the passes, and shows `watch` the program after each, with the pass's name.
    pub fn optimise(&mut self, mut watch: impl FnMut(&str, &Program)) {
        for (name, pass) in passes::PIPELINE {
            pass(&mut self.program);
            watch(name, &self.program);
        }
    }

    /// As [`Self::optimise`], with the verifier run after each pass.
    pub fn optimise_verified(&mut self, mut watch: impl FnMut(&str, &Program)) -> Result<()> {
        let (mut is_counted, mut fault) = (false, verify::verify(&self.program, false).err());
        watch("lower", &self.program);
        self.optimise(|name, program| {
            is_counted |= name == "counts";
            let found =
                || Some(format!("after `{name}`, {}", verify::verify(program, is_counted).err()?));
            fault = fault.take().or_else(found);
            watch(name, program);
        });
        fault.map_or(Ok(()), |fault| Err(Error::new(format!("mdsl made invalid IR: {fault}"))))
    }

    /// What an object file and a listing call a function.
    pub fn name(&self, symbol: Symbol) -> String {
        match symbol {
            Symbol::Function(id) => {
                function_name(&self.program.functions[FunctionId::new(id)].name, id)
            }
            Symbol::Stub(Stub::Main) => "main".to_owned(),
            Symbol::Stub(Stub::Request(operands)) => format!("mdsl.request{operands}"),
            Symbol::Stub(stub) => format!("mdsl.{stub:?}").to_lowercase(),
            Symbol::Scanner(number) => format!("mdsl.scanner.{number}"),
            Symbol::Item(table, 0) => format!("mdsl.{table:?}").to_lowercase(),
            Symbol::Item(table, index) => format!("mdsl.{table:?}[{index}]").to_lowercase(),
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
    pub fn emit(&mut self, mut take: impl FnMut(Emitted)) -> Data {
        let pool = std::mem::take(&mut self.program.pool);
        let mut emission = Emission::new(&self.unit.terms, &self.program, pool);
        self.program.functions.keys().for_each(|id| take(emission.function(id)));
        emission.scanners.emit().for_each(&mut take);
        let main = (self.role == Role::Executable).then_some(Stub::Main);
        Stub::common().chain(main).for_each(|stub| take(stub.emit(self.program.unwinds)));
        emission.data
    }

    /// Compiles every function, and gives them in a fixed order.
    pub fn compile(&mut self, target: &Target, purpose: Purpose) -> Result<(Vec<Code>, Data)> {
        compile_all(target, purpose, |take| self.emit(take))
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
    purpose: Purpose,
    emit: impl FnOnce(&mut dyn FnMut(Emitted)) -> T,
) -> Result<(Vec<Code>, T)> {
    let (sender, receiver) = mpsc::sync_channel(4 * MAX_THREADS);
    let receiver = Mutex::new(receiver);
    let next = || receiver.lock().ok()?.recv().ok();
    let work = || {
        let mut context = Context::new();
        let compile = |emitted| compile_one(&mut context, emitted, target, purpose);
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
                compiled.push(compile_one(&mut context, emitted, target, purpose));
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
    Emitted { symbol, function, references: names, hot }: Emitted,
    target: &Target,
    purpose: Purpose,
) -> std::result::Result<Code, String> {
    let isa = target.isa(hot);
    let mut compile = |it| run_cranelift(context, it, isa, matches!(purpose, Purpose::Listing));
    let Compiled { bytes, relocations, assembly } = match purpose {
        Purpose::Object(Some(cache)) => cache.get_or_compile(function, isa, compile),
        _ => compile(function),
    }?;
    let resolve = |(offset, name, addend): (usize, usize, i64)| (offset, names[name], addend);
    let references = relocations.into_iter().map(resolve).collect();
    Ok(Code { symbol, bytes, references, names, assembly })
}

fn run_cranelift(
    context: &mut Context,
    function: ir::Function,
    isa: &dyn TargetIsa,
    listing: bool,
) -> std::result::Result<Compiled, String> {
    context.clear();
    context.func = function;
    context.set_disasm(listing);
    context
        .compile(isa, &mut ControlPlane::default())
        .map_err(|error| format!("{:?}", error.inner))?;
    let code = context.take_compiled_code().ok_or("Cranelift gave none")?;
    let mut relocations = Vec::new();
    for relocation in code.buffer.relocs() {
        let (
            Reloc::X86CallPCRel4 | Reloc::X86PCRel4,
            FinalizedRelocTarget::ExternalName(ir::ExternalName::User(name)),
        ) = (relocation.kind, &relocation.target)
        else {
            return Err(format!("unexpected {relocation:?}"));
        };
        let index = context.func.params.user_named_funcs()[*name].index as usize;
        relocations.push((relocation.offset as usize, index, relocation.addend));
    }
    let bytes = code.code_buffer().to_vec();
    Ok(Compiled { bytes, relocations, assembly: code.vcode.unwrap_or_default() })
}
