//! Each command, from its arguments to its exit code.

use std::collections::HashSet;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};

use clap::CommandFactory;
use signal_hook::consts::{SIGINT, SIGTERM};

use super::arguments::{self, Arguments, Command, ReportFormat, SearchFormat, ShowFormat};
use super::output::{self, Failure};
use super::{inputs, progress, trace};
use crate::check::tasks::search::{Outcome, Search};
use crate::check::tasks::show::{Facts, Shown};
use crate::check::{Checker, Options};
use crate::model::Report;
use crate::model::exit::{BAD_INPUT, INTERNAL_ERROR, UNKNOWN};
use crate::report::Detail;
use crate::syntax::Diagnostic;
use crate::{plain, report};

pub fn run(arguments: Arguments) -> Result<u8, Failure> {
    match arguments.command {
        None => check(&arguments.check),
        Some(Command::Show(arguments)) => show(&arguments),
        Some(Command::Format(arguments)) => format(&arguments),
        Some(Command::Export(arguments)) => export(&arguments),
        Some(Command::Certify(arguments)) => super::certify::run(&arguments),
        Some(Command::Search(arguments)) => search(&arguments),
        Some(Command::Completions { shell }) => completions(shell),
        Some(Command::Man { out }) => man(out),
    }
}

fn check(arguments: &arguments::Check) -> Result<u8, Failure> {
    let (format, destination) = (arguments.format, arguments.output.as_deref());
    let detail = match arguments.verbose {
        _ if arguments.quiet => Detail::Quiet,
        _ if arguments.brief => Detail::Brief,
        0 => Detail::Normal,
        _ => Detail::Verbose,
    };
    if arguments.verbose > 1 {
        trace::start();
    }
    let paths = inputs::expand(&arguments.paths);
    output::vet(destination, paths.iter().flatten())?;
    let ledger = detail == Detail::Verbose || format == ReportFormat::Html;
    let checker = Checker::new(Options {
        engine: arguments.engine.into(),
        ledger,
        strict: arguments.strict,
        ..arguments.limits.options()
    });
    // On standard output, the text of each file appears as soon as it is known.
    let streamed = format == ReportFormat::Text && destination.is_none();
    let mut report = Report::default();
    for path in paths {
        let input = path.and_then(|path| inputs::read(&path));
        output::vet(destination, input.iter().flat_map(|input| inputs::tables(input, "")))?;
        let file = progress::showing(&checker.progress, || checker.check(input));
        output::print_errors(&file.errors);
        if streamed {
            output::print(&report::text::file(&file, detail))?;
        }
        report.files.push(file);
    }
    let text = match format {
        ReportFormat::Text => {
            let files = report
                .files
                .iter()
                .filter(|_| !streamed)
                .map(|file| report::text::file(file, detail));
            files.chain([report::text::summary(&report, detail)]).collect()
        }
        ReportFormat::Json => report.to_json(),
        ReportFormat::Junit => report::junit::document(&report),
        ReportFormat::Markdown => report::markdown::document(&report, detail),
        ReportFormat::Html => report::html::page(&report, || checker.budget()),
    };
    let written = output::emit(destination, &text).map_or_else(|failure| failure.print(), |()| 0);
    Ok(if written == 0 || report.exit_code() == INTERNAL_ERROR {
        report.exit_code()
    } else {
        written
    })
}

fn show(arguments: &arguments::Show) -> Result<u8, Failure> {
    let (checker, input) =
        (Checker::new(arguments.limits.options()), inputs::read(&arguments.file)?);
    output::vet(
        arguments.output.as_deref(),
        inputs::tables(&input, &arguments.expression).iter().chain([&arguments.file]),
    )?;
    let facts = match arguments.format {
        ShowFormat::Latex | ShowFormat::Svg => Facts::None,
        ShowFormat::Yaml => Facts::DomainAndReach,
        ShowFormat::Text | ShowFormat::Json => Facts::Profile,
    };
    let (shown, errors) =
        progress::showing(&checker.progress, || checker.show(&input, &arguments.expression, facts));
    let code = complain(&errors);
    let printed =
        shown.map(|shown| print_shown(&checker, &shown.map_err(Failure::Unknown)?, arguments));
    let own = printed.and_then(Result::err).map_or(0, |failure| failure.print());
    Ok(if code == 0 { own } else { code })
}

/// Prints the errors, and gives the exit code that they call for.
fn complain(errors: &[Diagnostic]) -> u8 {
    output::print_errors(errors);
    if errors.is_empty() { 0 } else { BAD_INPUT }
}

fn print_shown(
    checker: &Checker,
    shown: &Shown,
    arguments: &arguments::Show,
) -> Result<(), Failure> {
    let render = || match arguments.format {
        ShowFormat::Text => report::show::text(shown),
        ShowFormat::Yaml => report::show::yaml(shown),
        ShowFormat::Json => report::show::json(shown),
        ShowFormat::Latex => report::latex::fragment(shown),
        ShowFormat::Svg => Ok(report::figure::svg(&shown.graph, None)),
    };
    let text = checker
        .budget()
        .run(render)
        .map_err(|interrupt| Failure::Unknown(interrupt.to_string()))?;
    output::emit(
        arguments.output.as_deref(),
        &text.map_err(|error| Failure::Unknown(error.to_string()))?,
    )
}

fn format(arguments: &arguments::Format) -> Result<u8, Failure> {
    let input = inputs::read(&arguments.file)?;
    output::vet(
        arguments.output.as_deref(),
        inputs::tables(&input, "").iter().chain([&arguments.file]),
    )?;
    let text = plain::format(&input.source).map_err(Failure::Input)?;
    output::emit(arguments.output.as_deref(), &text).map(|()| 0)
}

fn export(arguments: &arguments::Export) -> Result<u8, Failure> {
    let (checker, input) =
        (Checker::new(arguments.limits.options()), inputs::read(&arguments.file)?);
    let (claims, read_back, errors) =
        progress::showing(&checker.progress, || checker.export(&input));
    let code = complain(&errors);
    if claims.is_empty() {
        return Ok(code);
    }
    let (folder, files) = (&arguments.out, report::export::files(input.source.name(), &claims));
    let index = folder.join(report::export::INDEX);
    if std::fs::read(&index).is_ok_and(|bytes| !report::export::is_index(&bytes)) {
        let message =
            format!("--out would overwrite {}, which is no part of an export", index.display());
        return Err(Failure::Usage(message));
    }
    output::replace_all(folder, &files)?;
    let written: HashSet<&str> = files.iter().map(|(name, _)| name.as_str()).collect();
    output::remove(folder, |name| report::export::is_script_name(name) && !written.contains(name))?;
    output::print(&report::export::summary(&claims, &read_back))?;
    Ok(code)
}

fn search(arguments: &arguments::SearchFlags) -> Result<u8, Failure> {
    let (dimension, points) = (arguments.dimension.into(), arguments.points.into());
    let range = arguments.range.unwrap_or_else(|| Search::default_range(dimension, points));
    if (2 * range + 1).saturating_pow(arguments.dimension.into()) < arguments.points.into() {
        return Err(Failure::Usage(format!(
            "--range {range} has no room for {points} different x"
        )));
    }
    let search = Search {
        dimension,
        points,
        p: arguments.p as usize,
        seed: arguments.seed,
        count: arguments.count,
        range,
    };
    arguments.out.as_deref().map(output::create_folder).transpose()?;
    let (stop, code) = (Arc::new(AtomicBool::new(false)), Arc::new(AtomicUsize::new(0)));
    for (signal, own) in [(SIGINT, 130), (SIGTERM, 143)] {
        signal_hook::flag::register_usize(signal, Arc::clone(&code), own)
            .and_then(|_| signal_hook::flag::register(signal, Arc::clone(&stop)))
            .map_err(|error| Failure::Usage(error.to_string()))?;
    }
    let checker = Checker::new(arguments.limits.options());
    let tally = progress::showing(&checker.progress, || checker.search(&search, &stop));
    if let Some(folder) = &arguments.out {
        output::write_all(folder, &report::search::files(&search, &tally))?;
    }
    output::print(&match arguments.format {
        SearchFormat::Text => report::search::text(&search, &tally),
        SearchFormat::Json => report::search::json(&search, &tally),
    })?;
    let undecided = tally.kinds.keys().any(|(outcome, _)| *outcome == Outcome::Unknown);
    Ok(if tally.done < search.count {
        u8::try_from(code.load(SeqCst)).expect("an exit code")
    } else if undecided {
        UNKNOWN
    } else {
        0
    })
}

fn completions(shell: clap_complete::Shell) -> Result<u8, Failure> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "verify", &mut script);
    output::print(&String::from_utf8_lossy(&script)).map(|()| 0)
}

fn man(folder: Option<PathBuf>) -> Result<u8, Failure> {
    let page = |command: &clap::Command| {
        let (man, mut text) = (clap_mangen::Man::new(command.clone()), Vec::new());
        man.render(&mut text).expect("writing to memory succeeds");
        (man.get_filename(), String::from_utf8_lossy(&text).into_owned())
    };
    let mut command = Arguments::command().disable_help_subcommand(true);
    command.build();
    match folder {
        Some(folder) => output::write_all(
            &folder,
            &[&command].into_iter().chain(command.get_subcommands()).map(page).collect::<Vec<_>>(),
        ),
        None => output::print(&page(&command).1),
    }
    .map(|()| 0)
}
