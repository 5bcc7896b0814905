//! Campaigns under real signals, and files that cannot be saved.

use std::os::unix::fs::PermissionsExt;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use serde_json::Value;

use crate::{BINARY, Folder, Run, repository};

const ENDLESS: &str = "simulate code.toml --weights 1-3 --trials 1e15 --format json";
const SHORT: &str = "simulate code.toml --weights 1-3 --trials 200";

fn folder() -> Folder {
    Folder::with_new("--field 16 --family gabidulin --length 4 --dimension 2")
}

/// Runs a line of the shell, in which `$0` is the command.
fn shell(folder: &Folder, line: &str) -> Command {
    let mut command = Command::new("sh");
    command.args(["-c", line, BINARY]).current_dir(folder.0.path());
    command
}

fn wait_until(mut holds: impl FnMut() -> bool) {
    let started = Instant::now();
    while !holds() {
        assert!(started.elapsed() < Duration::from_secs(120), "it never came to that");
        std::thread::sleep(Duration::from_millis(5));
    }
}

/// A command that has set up its handlers. It does not outlive a test that fails.
struct Running(Option<Child>);

impl Running {
    fn start(mut command: Command) -> Self {
        let child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        let running = Self(Some(child));
        // SIGXFSZ, number 25, is the last that is taken over.
        wait_until(|| running.mask("SigCgt:") >> 24 & 1 == 1);
        running
    }

    fn id(&self) -> u32 {
        self.0.as_ref().unwrap().id()
    }

    fn mask(&self, name: &str) -> u64 {
        let status = std::fs::read_to_string(format!("/proc/{}/status", self.id())).unwrap();
        let mask = status.lines().find_map(|line| line.strip_prefix(name)).unwrap();
        u64::from_str_radix(mask.trim(), 16).unwrap()
    }

    /// Waits until it has worked for a quarter of a second more.
    fn work(self) -> Self {
        let ticks = || -> u64 {
            let facts = std::fs::read_to_string(format!("/proc/{}/stat", self.id())).unwrap();
            facts.split(' ').nth(13).unwrap().parse().unwrap()
        };
        let before = ticks();
        wait_until(|| ticks() >= before + 25);
        self
    }

    fn signal(self, names: &str) -> Self {
        let line = format!("for name in {names}; do kill -$name {}; done", self.id());
        assert!(Command::new("sh").args(["-c", &line]).status().unwrap().success());
        self
    }

    fn end(mut self) -> Run {
        self.0.take().unwrap().wait_with_output().unwrap().into()
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        self.0.iter_mut().for_each(|child| _ = child.kill());
    }
}

/// The trials at each weight of partial results.
#[track_caller]
fn partial_trials(json: &str) -> Vec<u64> {
    let results: Value = serde_json::from_str(json).unwrap();
    assert_eq!(results["partial"], true);
    results["results"]
        .as_array()
        .unwrap()
        .iter()
        .map(|row| row["trials"].as_u64().unwrap())
        .collect()
}

#[test]
fn repeated_signals_give_the_counts_so_far_at_every_weight() {
    let folder = folder();
    for signals in ["TERM TERM TERM", "INT TERM", "HUP USR1 TERM", "XCPU"] {
        let run = Running::start(folder.command(ENDLESS)).work().signal(signals).end();
        assert!(
            run.status == Some(130) && partial_trials(&run.out).iter().all(|&n| n > 0),
            "{run:?}"
        );
        assert!(folder.run("merge -", &run.out).out.contains("(partial)"));
    }
}

#[test]
fn an_ignored_signal_stays_ignored() {
    let folder = folder();
    let running = Running::start(shell(&folder, &format!("trap '' INT; exec nohup $0 {ENDLESS}")));
    assert_eq!((running.mask("SigIgn:") & 3, running.mask("SigCgt:") & 3), (3, 0));
    let run = running.signal("HUP INT").work().signal("TERM").end();
    assert_eq!((run.status, partial_trials(&run.out).len()), (Some(130), 3));
}

#[test]
fn a_signal_does_not_wait_for_a_running_trial() {
    let folder =
        Folder::with_new("--field 65537 --family reed-solomon --length 3000 --dimension 2");
    let slow = "simulate code.toml --weights 1499 --trials 9 --algorithm linear --format json";
    let run = Running::start(folder.command(slow)).work().signal("TERM").end();
    assert_eq!((run.status, partial_trials(&run.out)), (Some(130), vec![0]));
}

#[test]
fn a_killed_campaign_goes_on_from_its_checkpoint() {
    let folder = folder();
    let saving = format!("{ENDLESS} --shard 2/3 --save file --resume");
    let running = Running::start(folder.command(&saving));
    wait_until(|| folder.0.path().join("file").exists());
    assert_eq!(running.signal("KILL").end().status, None);
    let killed = partial_trials(&folder.read("file"));

    Running::start(folder.command(&saving)).work().signal("TERM").end();
    let stopped = partial_trials(&folder.read("file"));
    assert!(killed.iter().zip(&stopped).all(|(killed, stopped)| 0 < *killed && killed < stopped));

    // No trial depends on the length of the plan, so the file may be given one that ends.
    let trials = (3 * stopped.iter().max().unwrap() + 1000).to_string();
    folder.write("file", folder.read("file").replace("1000000000000000", &trials));
    assert_eq!(folder.run(&saving.replace("1e15", &trials), "").ok(), "");
    let whole = format!("{ENDLESS} --shard 2/3").replace("1e15", &trials);
    assert_eq!(folder.read("file"), folder.run(&whole, "").ok());
}

#[test]
fn resuming_takes_the_stored_counts_and_refuses_another_plan() {
    let folder = folder();
    let resume = format!("{SHORT} --shard 1/2 --save file --resume");
    folder.write("file", "");
    folder.run(&resume, "").ok();
    let marked = folder.read("file").replacen(
        "\"decoded\": 100,\n      \"failed\": 0",
        "\"decoded\": 93,\"failed\": 7",
        1,
    );
    folder.write("file", &marked);
    for (from, to, mention) in [
        ("200", "202", "another number of trials"),
        ("1/2", "2/2", "another shard: 1 of 2, and not 2 of 2"),
        ("1-3", "1-2", "another set of weights"),
        ("--resume", "--resume --seed 5", "another seed"),
        ("--resume", "--resume --vertical 2", "another channel"),
        ("--resume", "--resume --format csv", "--format json"),
        ("--save file", "--save -", "name a file"),
        ("--save file ", "", "--save"),
        ("--save file", "--save code.toml", "not a result"),
    ] {
        folder.run(&resume.replace(from, to), "").refused(&[mention]);
        assert_eq!(folder.read("file"), marked);
    }
    folder.run(&resume, "").ok();
    assert!(folder.read("file").contains("\"decoded\": 93"));
}

#[test]
fn counts_that_cannot_be_saved_are_printed() {
    let folder = folder();
    let counts = folder.run(SHORT, "").ok();
    assert_eq!(
        folder.run(&format!("{SHORT} --save /dev/full"), "").refused(&["/dev/full"]).out,
        counts
    );
    let limited =
        shell(&folder, &format!("ulimit -f 0; exec $0 {SHORT} --save file")).output().unwrap();
    assert_eq!(Run::from(limited).refused(&["cannot write file"]).out, counts);

    let removed = folder.0.path().join("removed");
    std::fs::create_dir(&removed).unwrap();
    let running = Running::start(folder.command(&format!("{ENDLESS} --save removed/file")));
    std::fs::remove_dir_all(removed).unwrap();
    let run = running.signal("TERM").end().refused(&["removed/file", "standard output"]);
    assert_eq!(partial_trials(&run.out).len(), 3);
}

#[test]
fn saving_keeps_logs_modes_and_links() {
    let folder = folder();
    let (counts, path) = (folder.run(SHORT, "").ok(), |name| folder.0.path().join(name));
    for target in ["/dev/stdout >>", "/dev/stderr 2>>", "/dev/fd/3 3>>", "/proc/self/fd/1 >>"] {
        folder.write("log", "earlier\n");
        assert_eq!(
            Run::of(&mut shell(&folder, &format!("$0 {SHORT} --save {target} log")), "").ok(),
            ""
        );
        assert_eq!(folder.read("log"), format!("earlier\n{counts}"), "{target}");
    }

    std::os::unix::fs::symlink("file", path("link")).unwrap();
    folder.run(&format!("{SHORT} --save link"), "").ok();
    std::fs::set_permissions(path("file"), PermissionsExt::from_mode(0o664)).unwrap();
    Run::of(&mut shell(&folder, &format!("umask 077; $0 {SHORT} --save link")), "").ok();
    assert_eq!(path("file").metadata().unwrap().permissions().mode() & 0o777, 0o664);
    assert!(path("link").is_symlink() && folder.read("file") == counts);

    for (command, plot) in [(SHORT, "link"), (SHORT, "./file"), ("merge absent", "file")] {
        folder
            .run(&format!("{command} --save file --plot {plot}"), "")
            .refused(&["different files"]);
    }
}

#[test]
fn a_requeued_slurm_task_goes_on() {
    let folder = folder();
    let task = || {
        let mut command = Command::new("bash");
        command.arg(repository().join("scripts/campaign.sbatch")).current_dir(folder.0.path());
        command.args("out code.toml --weights 1 --trials 1e15".split(' ')).env("SCRT", BINARY);
        command.envs([("SLURM_ARRAY_TASK_ID", "2"), ("SLURM_ARRAY_TASK_COUNT", "4")]);
        Running::start(command)
    };
    task().work().signal("TERM").end();
    let first = partial_trials(&folder.read("out/shard-2.json"))[0];
    task().signal("TERM").end();
    assert!(first > 0 && partial_trials(&folder.read("out/shard-2.json"))[0] >= first);
}
