//! Checks whole files.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use itertools::Itertools;

use super::evaluate::{Evaluator, NoValue};
use super::methods::Plan;
use super::{Options, claim, reading};
use crate::budget::{self, Budget, Progress};
use crate::model::{Fault, FileReport, InputError, Report};
use crate::smt::Solver;
use crate::syntax::ast::{Document, Span};
use crate::syntax::{self, Diagnostic, Folder, Source, limits};

/// Checks claims files. Its solver processes end when it is dropped.
///
/// Each call works on threads of its own: as many as the rayon pool has that it is called from, or
/// else one for each core.
///
/// ```
/// let checker = monocycle::Checker::new(monocycle::Options::default());
/// let report = checker.check_file("cases/bueno-cotrina/example-5-5.yaml");
/// assert_eq!(report.exit_code(), 0);
/// ```
pub struct Checker {
    pub(super) options: Options,
    solver: Solver,
    /// The resident size of the process at the start, if it is watched.
    baseline: Option<usize>,
    pub(crate) progress: Arc<Progress>,
}

/// A file that has been read.
pub(crate) struct Input {
    pub source: Source,
    pub folder: Folder,
}

impl Input {
    pub fn read(path: &Path) -> Result<Self, Diagnostic> {
        Ok(Self {
            source: Source::read(path)?,
            folder: Folder::Disk(path.parent().unwrap_or(Path::new("")).to_owned()),
        })
    }
}

/// All errors, each once and in order. The first of the `sources` is the claims file.
pub(super) fn diagnose(
    sources: &[&Source],
    mut errors: Vec<Diagnostic>,
    mut faults: Vec<InputError>,
) -> Vec<Diagnostic> {
    while let Some(InputError { fault, span }) = faults.pop() {
        let source = sources.iter().find(|source| source.holds(span)).expect("a span has a source");
        match fault {
            Fault::Several(more) => faults.extend(more),
            // A table that cannot be opened is a fault of the line that names it.
            Fault::Table(all) if all[0].line == 0 => {
                errors.push(source.diagnose(span, format!("{}: {}", all[0].file, all[0].message)));
            }
            Fault::Table(all) => errors.extend(all),
            fault => errors.push(source.diagnose(span, fault)),
        }
    }
    let key = |error: &Diagnostic| {
        let Diagnostic { file, line, column, message, .. } = error.clone();
        (file != sources[0].name(), file, line, column, message)
    };
    let distinct = errors.into_iter().sorted_by_cached_key(key).dedup_by(|a, b| key(a) == key(b));
    distinct.take(limits::DIAGNOSTICS + 1).collect()
}

impl Checker {
    /// A checker with the given settings.
    pub fn new(options: Options) -> Self {
        Self {
            solver: Solver::new(options.solver_program.clone(), options.memory),
            baseline: options.watches_process.then(budget::resident_memory),
            options,
            progress: Arc::default(),
        }
    }

    /// Checks the claims file at a path.
    pub fn check_file(&self, path: impl AsRef<Path>) -> Report {
        self.check_as_guest(Input::read(path.as_ref()))
    }

    /// Checks the text of a claims file. Errors call it `name`, and the paths of its tables start
    /// in the working directory.
    pub fn check_text(&self, name: &str, text: &str) -> Report {
        let input = Source::from_reader(name, text.as_bytes())
            .map(|source| Input { source, folder: Folder::Disk(PathBuf::new()) });
        self.check_as_guest(input)
    }

    fn check_as_guest(&self, input: Result<Input, Diagnostic>) -> Report {
        // Outside a pool, asking for its size would start the host's global one.
        let threads = rayon::current_thread_index().map_or(0, |_| rayon::current_num_threads());
        let file = budget::isolated(threads, || self.check(input));
        Report { files: vec![file.expect("the system can start threads")] }
    }

    pub(crate) fn budget(&self) -> Budget {
        let Options { timeout, memory, .. } = self.options;
        Budget::new(timeout, memory, self.baseline, Arc::clone(&self.progress))
    }

    pub(super) fn plan(&self) -> Plan<'_> {
        Plan { engine: self.options.engine, solver: &self.solver, witnessed: true }
    }

    /// Parses a file. One that `needs_claims` and has none is faulty.
    pub(super) fn parse(&self, input: &Input, needs_claims: bool) -> (Document, Vec<Diagnostic>) {
        let (mut document, mut errors) = syntax::parse(&input.source);
        if needs_claims && errors.is_empty() && document.claims.is_empty() {
            let text = input.source.text();
            let start = text.find("\nclaims").map_or(0, |at| at + 1);
            let end = text[start..].find(['\r', '\n']).map_or(text.len(), |length| start + length);
            errors.push(input.source.diagnose(Span { start, end }, Fault::NoClaims));
        }
        if self.options.strict {
            errors = diagnose(&[&input.source], errors, reading::refuse(&mut document));
        }
        (document, errors)
    }

    /// An evaluator for a document, and the faults of its definitions.
    pub(super) fn open<'a>(
        &'a self,
        input: &Input,
        document: &'a Document,
    ) -> (Evaluator<'a>, Vec<InputError>) {
        self.progress.start(input.source.name());
        let mut evaluator = Evaluator::new(document, self.plan(), input.folder.clone());
        // What this has no time for is found when a claim needs it.
        let fault = |index| match self.budget().run(|| evaluator.validate_definition(index)) {
            Ok(Err(NoValue::Input(error))) => Some(error),
            _ => None,
        };
        let faults = (0..document.definitions.len()).filter_map(fault).collect();
        evaluator.is_validating = false;
        (evaluator, faults)
    }

    pub(crate) fn check(&self, input: Result<Input, Diagnostic>) -> FileReport {
        let unread = |error: Diagnostic| FileReport {
            name: error.file.clone(),
            errors: vec![error],
            ..FileReport::default()
        };
        input.map_or_else(unread, |input| self.check_input(&input))
    }

    pub(crate) fn check_input(&self, input: &Input) -> FileReport {
        let (source, (document, errors)) = (&input.source, self.parse(input, true));
        let (mut evaluator, mut faults) = self.open(input, &document);
        let (mut claims, mut unchecked) = (Vec::new(), document.faulty_claims.clone());
        for claim in &document.claims {
            self.progress.start(&claim.text);
            match claim::check(&mut evaluator, claim, source, &self.options, &self.budget()) {
                Ok(report) => claims.push(report),
                Err(fault) => {
                    faults.push(fault);
                    unchecked.push((claim.span, claim.text.clone()));
                }
            }
        }
        FileReport {
            name: source.name().to_owned(),
            read_back: reading::of_file(&evaluator, source, &self.budget()),
            claims,
            unchecked: unchecked
                .into_iter()
                .map(|(at, text)| (source.line(at), text))
                .sorted()
                .collect(),
            errors: diagnose(&[source], errors, faults),
            is_detailed: self.options.ledger,
            counting: document.counting,
            title: document.title,
            source: document.source,
            definitions: document.definitions,
        }
    }
}
