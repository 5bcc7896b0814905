//! Runs each command. A code's field picks its back end here, once.

mod decode;
mod demo;
mod info;
mod new;
mod simulate;
mod words;

use clap::CommandFactory;
use scrt::gf::internal::quote;
use scrt::gf::{Field, FieldVisitor, Kernels};
use scrt::notation::Notation;
use scrt::{Algorithm, Interleaving};

use crate::args::{Arguments, Command, OnCode};
use crate::code_file::CodeFile;
use crate::failure::warn;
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
    let notation = arguments.notation.into();
    match &arguments.command {
        Command::Demo => output::print(&demo::walk_through(notation)?)?,
        Command::New(new) => output::print(&new::code_file(new)?)?,
        Command::Merge { files, report } => simulate::merge(files, report)?,
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Arguments::command(), "scrt", &mut script);
            output::print(&String::from_utf8_lossy(&script))?;
        }
        Command::OnCode(command) => {
            let file = CodeFile::open(command.code())?;
            return file.spec().visit(Run { file: &file, command, notation });
        }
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

struct Run<'a> {
    file: &'a CodeFile,
    command: &'a OnCode,
    notation: Notation,
}

impl FieldVisitor for Run<'_> {
    type Output = Outcome;

    fn visit<F: Field>(self, field: F) -> Outcome {
        let (algorithm, interleaving): (Algorithm, Interleaving) = match self.command {
            OnCode::Decode(decode) => (decode.algorithm.into(), decode.interleaving.value()),
            OnCode::Simulate(simulate) => {
                (simulate.algorithm.into(), simulate.model.interleaving.value())
            }
            _ => Default::default(),
        };
        let within_limits =
            |length, dimension| algorithm.check_limits(interleaving, length, dimension);
        let code = &self.file.code_with_warnings(field, &within_limits, &mut warn)?;
        let notation = self.notation;
        let words = words::Words { code, notation, parser: self.file.reader(notation) };
        match self.command {
            OnCode::Info { json, .. } => {
                output::print(&info::describe(code, notation, *json)).map(|()| 0)
            }
            OnCode::Random { count, seed, .. } => words.random(*count, seed.value()),
            OnCode::Encode(files) => words.encode(files),
            OnCode::Corrupt { files, weight, model, seed } => {
                words.corrupt(files, *weight, model, seed.value())
            }
            OnCode::Decode(options) => decode::run(&words, options),
            OnCode::Weight { files, interleaving } => words.weight(files, interleaving.value()),
            OnCode::Lift(files) => words.lift(files),
            OnCode::Simulate(options) => simulate::run(code, options),
        }
    }
}
