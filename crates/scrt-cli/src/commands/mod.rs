//! Runs each command.

mod decode;
mod demo;
mod info;
mod list;
mod merge;
mod new;
mod patterns;
mod raw;
mod report;
mod simulate;
mod words;

use clap::CommandFactory;
use scrt::gf::internal::quote;
use scrt_runtime::{Algorithm, CodeFile, Interleaving, Kernels};
use words::Words;

use crate::args::{Arguments, Command, NotationName, OnCode};
use crate::failure::warn;
use crate::input::Lines;
use crate::progress::Progress;
use crate::stream::Bytes;
use crate::{Failure, output};

/// The exit status, or why there is none.
type Outcome = Result<u8, Failure>;

pub(crate) fn run(arguments: &Arguments) -> Outcome {
    check_kernels()?;
    let threads =
        rayon::ThreadPoolBuilder::new().num_threads(arguments.threads.map_or(0, usize::from));
    threads
        .build_global()
        .map_err(|error| Failure::Message(format!("cannot start the threads: {error}")))?;
    match &arguments.command {
        Command::Demo => output::print(&demo::walk_through(arguments.notation.into())?)?,
        Command::New(new) => output::print(&new::code_file(new)?)?,
        Command::Merge { files, report } => merge::run(files, report)?,
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Arguments::command(), "scrt", &mut script);
            output::print(&String::from_utf8_lossy(&script))?;
        }
        Command::OnCode(command) => return on_code(command, arguments.notation),
    }
    Ok(0)
}

/// The library ignores a name that it does not know. Someone who times the command must not.
fn check_kernels() -> Result<(), Failure> {
    let wanted = std::env::var_os("SCRT_KERNELS")
        .unwrap_or_default()
        .to_string_lossy()
        .trim()
        .to_lowercase();
    let names: Vec<_> =
        Kernels::available().into_iter().map(Kernels::name).chain(["auto"]).collect();
    if wanted.is_empty() || names.contains(&wanted.as_str()) {
        return Ok(());
    }
    Err(Failure::Message(format!(
        "SCRT_KERNELS is {}, but on this CPU it must be one of {}",
        quote(&wanted),
        names.join(", ")
    )))
}

fn on_code(command: &OnCode, name: NotationName) -> Outcome {
    let (code_path, path) = command.paths();
    let file = CodeFile::read(Lines::open(code_path)?)?;
    file.warnings().iter().for_each(|(place, warning)| warn(place, warning.clone()));

    // What is past a limit is refused before the long set-up.
    let (algorithm, interleaving): (Algorithm, Interleaving) = match command {
        OnCode::Decode(decode) => (decode.algorithm.into(), decode.interleaving.value()),
        OnCode::Simulate(simulate) => {
            (simulate.algorithm.into(), simulate.model.interleaving.value())
        }
        _ => Default::default(),
    };
    algorithm.check_limits(
        interleaving,
        file.spec().definition().length(),
        file.spec().dimension(),
    )?;
    let (notation, is_raw) = (name.into(), name == NotationName::Bytes);
    if is_raw {
        raw::check_field(&file.spec().ring().field())?;
    }
    let progress = Progress::new("setting up", 1000);
    let code = &file.code_with_progress(&|share| progress.reach(share))?;
    drop(progress);

    if code_path == "-" && path.is_some_and(|path| path == "-") {
        return Err(Failure::message(
            "the code and the words cannot both come from standard input: name a FILE",
        ));
    }
    let bytes = path.filter(|_| is_raw).map(Bytes::open).transpose()?;
    let words = Words { code, notation, parser: file.reader(code, notation), is_raw, bytes };
    drop(file);
    let status = on_words(command, &words)?;
    let Some(rest) = words.bytes.as_ref().and_then(Bytes::rest) else { return Ok(status) };
    Ok(status.max(on_words(command, &Words { code: &raw::shortened(code, &rest)?, ..words })?))
}

fn on_words(command: &OnCode, words: &Words<'_>) -> Outcome {
    let &Words { code, notation, .. } = words;
    match command {
        OnCode::Info { json, weight, .. } => {
            output::print(&info::describe(code, notation, *json, *weight)?).map(|()| 0)
        }
        OnCode::Random { count, seed, .. } => words.random(*count, seed.value()),
        OnCode::Encode(files) => words.encode(files),
        OnCode::Corrupt { files, weight, model, seed } => {
            words.corrupt(files, *weight, model, seed.value())
        }
        OnCode::Decode(options) => decode::run(words, options),
        OnCode::List(options) => list::run(words, options),
        OnCode::Weight { files, interleaving } => words.weight(files, interleaving.value()),
        OnCode::Lift(files) => words.lift(files),
        OnCode::Simulate(options) => simulate::run(code, options),
    }
}
