//! The `mdsl` command line. Each command is a function of one of the other tools.

#![forbid(unsafe_code)]

use clap::{Args, CommandFactory, Parser, Subcommand, ValueEnum};
use mdsl_build::writing::{self, Output};
use mdsl_build::{Emit, Input, Outputs, report};
use mdsl_inspect::Parsed;
use mdsl_runtime::Result;
use mdsl_stage0::bootstrap;
use mdsl_test::Testing;
use std::path::PathBuf;

#[global_allocator]
static ALLOCATOR: mdsl_native::memory::Allocator = mdsl_native::memory::Allocator;

/// Write a small language as a grammar with actions, and get a native executable
#[derive(Parser)]
#[command(name = "mdsl", version, after_help = STATUSES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

const STATUSES: &str = "The status is 0 for success, 1 for an error in a program or its input, and 2 for a wrong command line.";

#[derive(Subcommand)]
enum Command {
    /// Make a project with a small language and its test
    New {
        /// The project's folder; its last part is the project's name
        dir: PathBuf,
    },
    /// Run a program as machine code
    Run {
        #[command(flatten)]
        source: Source,
        /// Use the evaluator instead of machine code
        #[arg(long)]
        interpret: bool,
        /// The program's arguments
        #[arg(last = true)]
        args: Vec<String>,
    },
    /// Write a stand-alone executable, or a library for C
    Build {
        #[command(flatten)]
        source: Source,
        /// Write a static library, libNAME.a, and its header, NAME.h
        #[arg(long)]
        lib: bool,
        /// Where to write it [default: FILE's stem, or build/NAME in a project]
        #[arg(short, long, value_name = "OUT")]
        output: Option<PathBuf>,
        /// Also write the files that it was made from, as a rule for Make or Ninja
        #[arg(long, value_name = "PATH")]
        depfile: Option<PathBuf>,
    },
    /// Load a program and report its problems
    Check {
        #[command(flatten)]
        source: Source,
        /// Print the errors and warnings as JSON
        #[arg(long)]
        json: bool,
    },
    /// Write a file's value after staging
    Emit {
        /// What to write
        form: Form,
        #[command(flatten)]
        source: Source,
        /// Where to write it [default: standard output; for obj, FILE's stem and `.o`]
        #[arg(short, long, value_name = "OUT")]
        output: Option<PathBuf>,
    },
    /// Print a file's labelled syntax tree
    Parse {
        #[command(flatten)]
        source: Source,
        /// Print the tree as JSON, with spans, even if the file has syntax errors
        #[arg(long)]
        json: bool,
        /// Print each decision of the parser instead
        #[arg(long, conflicts_with = "json")]
        trace: bool,
    },
    /// Run `test` blocks and corpus files
    Test {
        /// Files and folders [default: the project's]; any other word is a filter
        #[arg(value_name = "PATH|FILTER")]
        targets: Vec<PathBuf>,
        /// Run only the tests whose title or file holds this text
        #[arg(long, value_name = "TEXT")]
        filter: Vec<String>,
        /// The language of the corpus files, as a module's name or a path
        #[arg(long, value_name = "L")]
        lang: Option<String>,
        /// Rewrite the corpus files' expectations that differ
        #[arg(long)]
        update: bool,
    },
    /// Serve an editor, over standard input and output
    Lsp {
        /// Changes nothing; some clients pass it
        #[arg(long, hide = true)]
        stdio: bool,
    },
    /// Run what is typed, keeping its definitions
    Repl {
        /// The language, as a module's name or a path [default: LangDSL]
        #[arg(long, value_name = "L")]
        lang: Option<String>,
    },
    /// Write an HTML reference with railroad diagrams
    Doc {
        /// A module's name or a path, or `std` for the library [default: the project's modules]
        module: Option<String>,
        /// Where to write it [default: MODULE.html, or build/doc/index.html in a project]
        #[arg(short, long, value_name = "OUT")]
        output: Option<PathBuf>,
    },
    /// Empty the cache of compiled modules
    Clean,
    /// Print the script that completes mdsl's commands in a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// In a checkout of mdsl, write bootstrap/ from langdsl/
    Bootstrap {
        /// Write nothing, and fail unless bootstrap/ is the fixed point
        #[arg(long)]
        check: bool,
    },
}

#[derive(Args)]
struct Source {
    /// The file [default: the main file of the project around the current folder]
    file: Option<PathBuf>,
    /// The file's language, as a module's name or a path
    #[arg(long, value_name = "L")]
    lang: Option<String>,
    /// One of the project's executables
    #[arg(long, value_name = "NAME", conflicts_with = "file")]
    bin: Option<String>,
    /// Say which modules are compiled, and which are reused from the cache
    #[arg(short, long)]
    verbose: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Form {
    /// A core file that loads again
    Core,
    /// Cranelift's intermediate representation
    Clif,
    /// Assembly for this machine
    Asm,
    /// An object file with the machine code and the core
    Obj,
}

impl From<Source> for Input {
    fn from(Source { file, lang, bin, verbose }: Source) -> Input {
        let observer = verbose.then_some(report::print as _);
        Input { file, language: lang, executable: bin, shows_progress: true, observer }
    }
}

impl From<Form> for Emit {
    fn from(form: Form) -> Emit {
        match form {
            Form::Core => Emit::Core,
            Form::Clif => Emit::Clif,
            Form::Asm => Emit::Asm,
            Form::Obj => Emit::Object,
        }
    }
}

fn perform(command: Command) -> Result<()> {
    match command {
        Command::New { dir } => mdsl_build::new_project(&dir),
        Command::Run { source, interpret, args } => {
            mdsl_build::run(&source.into(), interpret, &args)
        }
        Command::Build { source, lib, output, depfile } => {
            mdsl_build::build(&source.into(), &Outputs { library: lib, file: output, depfile })
        }
        Command::Check { source, json } => mdsl_inspect::check(&source.into(), json),
        Command::Emit { form, source, output } => {
            mdsl_build::emit(&source.into(), form.into(), output.as_deref())
        }
        Command::Parse { source, json, trace } => {
            let form = match (json, trace) {
                (true, _) => Parsed::Json,
                (_, true) => Parsed::Trace,
                _ => Parsed::Tree,
            };
            mdsl_inspect::parse(&source.into(), form)
        }
        Command::Test { targets, filter, lang, update } => {
            mdsl_test::test(Testing { targets, filters: filter, language: lang, update })
        }
        Command::Lsp { .. } if mdsl_lsp::is_worker() => mdsl_lsp::work(),
        Command::Lsp { .. } => mdsl_lsp::serve(),
        Command::Repl { lang } => mdsl_repl::repl(lang.as_deref()),
        Command::Doc { module, output } => mdsl_doc::document(module.as_deref(), output.as_deref()),
        Command::Clean => mdsl_build::clean(),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "mdsl", &mut script);
            mdsl_runtime::output::write(&String::from_utf8_lossy(&script))
        }
        Command::Bootstrap { check: true } => bootstrap::check(),
        Command::Bootstrap { check: false } => {
            bootstrap::update(|path, text| writing::replace(&[Output::data(path, text)]))
        }
    }
}

fn main() {
    let Cli { command } = Cli::parse();
    mdsl_build::use_shipped(include_bytes!(concat!(env!("OUT_DIR"), "/objects")));
    std::process::exit(mdsl_build::conclude(|| perform(command)));
}
