//! The eight full-size codes of `data/workloads`, through the generic crates and through the
//! run-time layer: `cargo bench --bench workloads -- gabidulin`.

use std::error::Error;
use std::path::Path;
use std::time::Duration;

use criterion::Criterion;
use scrt::Algorithm;
use scrt::gf::rand::SeedableRng;
use scrt::gf::rand::rngs::SmallRng;
use scrt::gf::{Field, FieldVisitor};
use scrt::notation::Notation;
use scrt_cli::code_file::CodeFile;

struct Workload<'a> {
    criterion: &'a mut Criterion,
    path: &'a Path,
    file: &'a CodeFile,
}

impl FieldVisitor for Workload<'_> {
    type Output = Result<(), Box<dyn Error>>;

    fn visit<F: Field>(self, field: F) -> Self::Output {
        let code = self.file.code(field)?;
        let first_line = |extension| -> Result<String, std::io::Error> {
            Ok(std::fs::read_to_string(self.path.with_extension(extension))?
                .lines()
                .take(1)
                .collect())
        };
        let (text, message) =
            (first_line("words")?, Notation::Int.parse_message(&code, &first_line("messages")?)?);
        let word = Notation::Int.parse_word(code.support(), &text)?;

        let mut group = self
            .criterion
            .benchmark_group(self.path.file_stem().unwrap_or_default().to_string_lossy());
        let mut time = |name: &str, work: &mut dyn FnMut()| {
            _ = group.bench_function(name, |bencher| bencher.iter(&mut *work))
        };
        for (name, algorithm) in [
            ("auto", Algorithm::Auto),
            ("linear", Algorithm::Linear),
            ("half-gcd", Algorithm::HalfGcd),
        ] {
            let mut decoder = code.decoder().with_algorithm(algorithm)?;
            assert_eq!(decoder.decode_messages(&word)?, Some(vec![message.clone()]));
            time(name, &mut || _ = std::hint::black_box(decoder.decode_messages(&word)));
        }
        let erased = scrt_runtime::Code::load(self.path)?;
        let (decoder, erased_word) = (erased.decoder(), erased.parse_word(Notation::Int, &text)?);
        time("run-time", &mut || _ = std::hint::black_box(decoder.decode_messages(&erased_word)));
        let (channel, rng) =
            (code.channel(code.decoding_radius())?, &mut SmallRng::seed_from_u64(1));
        time("draw", &mut || _ = std::hint::black_box(channel.error(rng)));
        time("encode", &mut || _ = std::hint::black_box(code.encode(&message)));
        time("parse", &mut || {
            _ = std::hint::black_box(Notation::Int.parse_word(code.support(), &text))
        });
        Ok(())
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let quick = Criterion::default().sample_size(20).warm_up_time(Duration::from_millis(200));
    let criterion =
        &mut quick.measurement_time(Duration::from_secs(1)).nresamples(2000).configure_from_args();
    let folder =
        std::fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("../data/workloads"))?;
    let mut paths: Vec<_> = folder.flatten().map(|entry| entry.path()).collect();
    paths.sort();
    for path in
        paths.iter().filter(|path| path.extension().is_some_and(|extension| extension == "toml"))
    {
        let file = &CodeFile::open(path)?;
        file.spec().visit(Workload { criterion, path, file })?;
    }
    criterion.final_summary();
    Ok(())
}
