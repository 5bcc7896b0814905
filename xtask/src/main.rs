//! The chores of the workspace: `cargo xtask help`.

mod cross;
mod peers;
mod semver;
mod shell;
mod vectors;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;
use shell::{Result, Scrt, root};

/// The chores of the scrt workspace.
#[derive(Parser)]
#[command(name = "cargo xtask")]
enum Task {
    /// Write seeded test vectors for other implementations
    Vectors {
        /// Verify the vectors that are there, instead of writing them
        #[arg(long)]
        check: bool,
        /// The seed of every draw
        #[arg(long, default_value_t = 1)]
        seed: u64,
        /// The folder [default: data/vectors]
        #[arg(long)]
        folder: Option<PathBuf>,
    },
    /// Time us beside SageMath and the C libraries that are installed, and compare the answers
    Peers(peers::Options),
    /// Test the ARM kernels, and those of older x86 CPUs, under QEMU
    Cross,
    /// Check that the public API of the library crates keeps all that a commit offered
    Semver {
        /// The commit, branch or tag
        baseline: String,
    },
}

fn run(task: Task) -> Result<()> {
    match task {
        Task::Vectors { check, seed, folder } => {
            let (scrt, folder) =
                (Scrt::build()?, folder.unwrap_or_else(|| root().join("data/vectors")));
            if check {
                vectors::check(&scrt, &folder)
            } else {
                vectors::write(&scrt, &folder, seed)
            }
        }
        Task::Peers(options) => peers::run(&options),
        Task::Cross => cross::run(),
        Task::Semver { baseline } => semver::check(&baseline),
    }
}

fn main() -> ExitCode {
    let outcome = run(Task::parse());
    outcome
        .inspect_err(|error| eprintln!("error: {error}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
