//! Runs the kernels of other CPUs under QEMU. That checks their results, and says nothing of time.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::shell::{self, Result, Scrt, root};
use crate::vectors;

const ARM: &str = "aarch64-unknown-linux-gnu";
const LINKER: &str = "aarch64-linux-gnu-gcc";
const QEMU_ARM: &str = "qemu-aarch64 -L /usr/aarch64-linux-gnu";
const PACKAGES: &str = "apt install gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user";

/// Each x86 CPU that is emulated, and the kernels that must be detected on it.
const X86: [(&str, &str); 2] = [("Nehalem", "portable"), ("Haswell", "avx2")];

fn cargo_for_arm(action: &str) -> Command {
    let (mut cargo, key) = (shell::cargo(), ARM.replace('-', "_").to_uppercase());
    cargo.env(format!("CARGO_TARGET_{key}_LINKER"), LINKER);
    cargo.env(format!("CARGO_TARGET_{key}_RUNNER"), QEMU_ARM);
    cargo.args([action, "--target", ARM]);
    cargo
}

fn check_kernels(scrt: &Scrt, expected: &str) -> Result<()> {
    let found = scrt.kernels()?;
    println!("{scrt}: the `{found}` kernels");
    if found == expected { Ok(()) } else { Err(format!("{scrt} should run `{expected}`").into()) }
}

/// Checks that a seed gives the files that it gave in `expected`.
fn check_draws(scrt: &Scrt, expected: &Path) -> Result<()> {
    let folder = tempfile::tempdir()?;
    vectors::write(scrt, folder.path(), 1)?;
    for name in expected.read_dir()?.flatten().map(|entry| entry.file_name()) {
        if fs::read(folder.path().join(&name))? != fs::read(expected.join(&name))? {
            return Err(format!("{scrt} draws another {}", name.display()).into());
        }
    }
    Ok(())
}

fn check_arm(native: &Scrt) -> Result<()> {
    let test = |packages: &[&str], kernels: &str| {
        let packages = packages.iter().flat_map(|name| ["--package", name]);
        let mut cargo = cargo_for_arm("test");
        cargo.arg("--tests").args(packages).env("SCRT_KERNELS", kernels);
        // That test runs the algorithms of the others at sizes that take an emulator minutes.
        shell::run(cargo.args(["--", "--skip", "measured_cutoffs"]))
    };
    // The laws of the fields run on every set of kernels by themselves.
    test(&["scrt-gf", "scrt-linalg", "orepoly"], "pmull")?;
    test(&["scrt-linalg", "orepoly"], "portable")?;

    let arm = Scrt::new(shell::artifact(cargo_for_arm("build").args(["--bin", "scrt"]), "scrt")?);
    let drawn = tempfile::tempdir()?;
    vectors::write(native, drawn.path(), 1)?;
    check_kernels(&arm.under(QEMU_ARM), "pmull")?;
    for (kernels, folder) in [("pmull", "sagemath"), ("portable", "sagemath"), ("neon", "vectors")]
    {
        let arm = arm.under(&format!("{QEMU_ARM} -E SCRT_KERNELS={kernels}"));
        check_kernels(&arm, kernels)?;
        vectors::check(&arm, &root().join("data").join(folder))?;
    }
    check_draws(&arm.under(QEMU_ARM), drawn.path())
}

fn check_x86(native: &Scrt) -> Result<()> {
    for (cpu, kernels) in X86 {
        let emulated = native.under(&format!("qemu-x86_64 -U SCRT_KERNELS -cpu {cpu}"));
        check_kernels(&emulated, kernels)?;
        vectors::check(&emulated, &root().join("data/vectors"))?;
    }
    Ok(())
}

pub fn run() -> Result<()> {
    if !cfg!(all(target_os = "linux", target_arch = "x86_64")) {
        return Err("this task runs on Linux on x86-64; `cargo test` checks your own CPU".into());
    }
    for tool in [LINKER, "qemu-aarch64", "qemu-x86_64"] {
        shell::output(Command::new(tool).arg("--version"), "")
            .map_err(|_| format!("{tool} is not installed. To get it: {PACKAGES}"))?;
    }
    let native = Scrt::build()?;
    check_arm(&native)?;
    check_x86(&native)
}
