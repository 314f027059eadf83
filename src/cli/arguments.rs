//! The flags. Help, the man page and the shell completions all come from these definitions.

use std::path::PathBuf;
use std::time::Duration;

use clap::{ArgAction, Args, Parser, Subcommand, ValueEnum, value_parser};

use crate::check::{Engine, Options};

const EXIT_CODES: &str = "Exit codes:
  0  every claim got its expected verdict
  1  some claim was decided against its expectation
  2  bad input or usage
  3  some claim is unknown
  4  internal error";

/// Proves or refutes claims that a set-valued operator is (maximal) p-cyclically monotone
#[derive(Parser)]
#[command(name = "verify", version, after_help = EXIT_CODES, args_conflicts_with_subcommands = true)]
#[command(subcommand_negates_reqs = true, arg_required_else_help = true)]
pub struct Arguments {
    #[command(flatten)]
    pub check: Check,
    #[command(subcommand)]
    pub command: Option<Command>,
}

#[derive(Subcommand)]
pub enum Command {
    /// Work out an operator, a set or a function, and print it
    Show(Show),
    /// Print a claims file in the plain grammar, without its comments
    Format(Format),
    /// Write the obligations of a file's claims as SMT-LIB 2, for another solver to check
    Export(Export),
    /// Write a proof of each verdict that the proof assistant Coq can check
    Certify(Certify),
    /// Run the construction from random starting points, and sort the outcomes
    Search(SearchFlags),
    /// Print a completion script for a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Print the man page
    Man {
        /// Write a page for each subcommand too, all into this folder
        #[arg(long, value_name = "DIR")]
        out: Option<PathBuf>,
    },
}

#[derive(Args)]
pub struct Check {
    /// Claims files; a folder means every *.yaml and *.yml below it, and - is standard input
    #[arg(required = true, value_name = "PATH")]
    pub paths: Vec<PathBuf>,
    /// The form of the report
    #[arg(long, value_enum, default_value = "text")]
    pub format: ReportFormat,
    /// Write the report to this file, whole or not at all
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Which methods may decide a claim
    #[arg(long, value_enum, default_value = "auto")]
    pub engine: EngineFlag,
    #[command(flatten)]
    pub limits: Limits,
    /// Accept the plain grammar alone
    #[arg(long)]
    pub strict: bool,
    /// Show each derivation and list the cases; twice, also log each method that is tried
    #[arg(short, long, action = ArgAction::Count, conflicts_with_all = ["quiet", "brief"])]
    pub verbose: u8,
    /// As --quiet, with the tally of each file and of all
    #[arg(long, conflicts_with = "quiet")]
    pub brief: bool,
    /// Print only the claims that did not get their expected verdict
    #[arg(short, long)]
    pub quiet: bool,
}

#[derive(Args)]
pub struct Limits {
    /// The hard time limit for each claim, expression or start
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = seconds)]
    pub timeout: Duration,
    /// The memory limit for the work, and for each z3 process
    #[arg(long, value_name = "MIB", default_value_t = 1024, value_parser = value_parser!(u32).range(1..))]
    pub memory: u32,
    /// The number of threads [default: one for each core]
    #[arg(short, long, value_name = "N", value_parser = value_parser!(u16).range(1..=1024))]
    pub jobs: Option<u16>,
}

#[derive(Args)]
pub struct Show {
    /// A claims file, or - for standard input
    pub file: PathBuf,
    /// An operator or set expression, such as 'construct(T0, 2)'
    #[arg(value_name = "EXPR")]
    pub expression: String,
    /// The form of the output
    #[arg(long, value_enum, default_value = "text")]
    pub format: ShowFormat,
    /// Write to this file, whole or not at all
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    pub limits: Limits,
}

#[derive(Args)]
pub struct Format {
    /// A claims file, or - for standard input
    pub file: PathBuf,
    /// Write to this file, whole or not at all
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
}

#[derive(Args)]
pub struct Export {
    /// A claims file, or - for standard input
    pub file: PathBuf,
    /// The folder for the scripts and their index; an earlier export in it is replaced
    #[arg(long, value_name = "DIR")]
    pub out: PathBuf,
    #[command(flatten)]
    pub limits: Limits,
}

#[derive(Args)]
pub struct Certify {
    /// A claims file, or - for standard input
    pub file: PathBuf,
    /// The folder for the certificate; an earlier one in it is replaced
    #[arg(long, value_name = "DIR")]
    pub out: PathBuf,
    /// Then have Coq check it
    #[arg(long)]
    pub check: bool,
    #[command(flatten)]
    pub limits: Limits,
}

#[derive(Args)]
pub struct SearchFlags {
    /// The dimension of x
    #[arg(long, value_name = "D", default_value_t = 2, value_parser = value_parser!(u16).range(1..=16))]
    pub dimension: u16,
    /// The number of starting points
    #[arg(long, value_name = "N", default_value_t = 5, value_parser = value_parser!(u16).range(1..=100))]
    pub points: u16,
    /// The order: cycles have P + 1 points
    #[arg(short, value_name = "P", default_value_t = 2, value_parser = value_parser!(u32).range(1..=1_000_000))]
    pub p: u32,
    /// The seed; it fixes the result, whatever --jobs is
    #[arg(long, value_name = "S", default_value_t = 0)]
    pub seed: u64,
    /// The number of starts
    #[arg(long, value_name = "K", default_value_t = 1000, value_parser = value_parser!(u64).range(1..))]
    pub count: u64,
    /// Coordinates of x lie within R and those of x* within R + 1 [default: 2, or more if the points need room]
    #[arg(long, value_name = "R", value_parser = value_parser!(i64).range(1..=1_000_000))]
    pub range: Option<i64>,
    /// Write the smallest finds of each kind into this folder, as claims files
    #[arg(long, value_name = "DIR")]
    pub out: Option<PathBuf>,
    /// The form of the tally
    #[arg(long, value_enum, default_value = "text")]
    pub format: SearchFormat,
    #[command(flatten)]
    pub limits: Limits,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum ReportFormat {
    Text,
    Json,
    Junit,
    Markdown,
    Html,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum ShowFormat {
    Text,
    Yaml,
    Json,
    Latex,
    Svg,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum SearchFormat {
    Text,
    Json,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum EngineFlag {
    /// The exact engine where it applies, and z3 elsewhere
    Auto,
    /// Never z3
    Exact,
    /// z3, after a cheap search for counterexamples
    Smt,
    /// Decide twice; disagreement is an internal error
    Both,
}

impl From<EngineFlag> for Engine {
    fn from(flag: EngineFlag) -> Self {
        match flag {
            EngineFlag::Auto => Engine::Auto,
            EngineFlag::Exact => Engine::Exact,
            EngineFlag::Smt => Engine::Smt,
            EngineFlag::Both => Engine::Both,
        }
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.filter(|duration| !duration.is_zero()).ok_or("expected a positive number of seconds")
}

impl Limits {
    pub fn options(&self) -> Options {
        Options {
            timeout: self.timeout,
            memory: (self.memory as usize).saturating_mul(1 << 20),
            watches_process: true,
            solver_program: super::solver::program(),
            ..Options::default()
        }
    }
}

impl Arguments {
    pub fn limits(&self) -> Option<&Limits> {
        match &self.command {
            None => Some(&self.check.limits),
            Some(
                Command::Show(Show { limits, .. })
                | Command::Export(Export { limits, .. })
                | Command::Certify(Certify { limits, .. })
                | Command::Search(SearchFlags { limits, .. }),
            ) => Some(limits),
            Some(Command::Format(_) | Command::Completions { .. } | Command::Man { .. }) => None,
        }
    }
}
