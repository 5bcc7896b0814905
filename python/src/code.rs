//! The handles on a code, and on what defines one.

use std::path::PathBuf;

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyBytes;
use scrt_runtime::internal::check_room;
use scrt_runtime::{self as runtime, Channel, CodeFile, Family, Interleaving, Notation};

use crate::element::{Element, hash_of};
use crate::error::Result;
use crate::integer::Natural;
use crate::matrix::Matrix;
use crate::polynomial::Polynomial;
use crate::random::generator;
use crate::ring::Ring;
use crate::vector::{Vector, check_whole, pack, unpack};
use crate::work::Work;

/// A direction, and how many words are interleaved in it.
pub(crate) type Layout = Option<(String, usize)>;

pub(crate) fn interleaving(layout: Layout) -> Result<Interleaving> {
    let Some((direction, words)) = layout else { return Ok(Interleaving::None) };
    match (direction.as_str(), words) {
        ("horizontal" | "vertical", 1) => Ok(Interleaving::None),
        ("horizontal", _) => Ok(Interleaving::Horizontal(words)),
        ("vertical", _) => Ok(Interleaving::Vertical(words)),
        _ => Err(refusal("interleaving", "'horizontal' or 'vertical'", &direction)),
    }
}

pub(crate) fn refusal(argument: &str, choices: &str, value: &str) -> crate::error::Raised {
    PyValueError::new_err(format!("{argument} must be {choices}, but is '{value}'")).into()
}

fn notation(name: &str) -> Result<Notation> {
    match name {
        "text" => Ok(Notation::Text),
        "int" => Ok(Notation::Int),
        "hex" => Ok(Notation::Hex),
        _ => Err(refusal("notation", "'text', 'int' or 'hex'", name)),
    }
}

#[pyclass(frozen, module = "scrt._native")]
pub(crate) struct Definition(pub(crate) runtime::Definition);

fn owned(vector: &Vector) -> runtime::Vector {
    (*vector.0).clone()
}

#[pymethods]
impl Definition {
    #[staticmethod]
    fn skew_crt(moduli: Vec<PyRef<'_, Polynomial>>) -> Self {
        Self(runtime::Definition::SkewCrt(moduli.iter().map(|f| (*f.0).clone()).collect()))
    }

    #[staticmethod]
    fn skew_reed_solomon(points: &Vector) -> Self {
        Self(runtime::Definition::SkewReedSolomon(owned(points)))
    }

    #[staticmethod]
    fn gabidulin(points: &Vector) -> Self {
        Self(runtime::Definition::Gabidulin(owned(points)))
    }

    #[staticmethod]
    fn linearized_reed_solomon(classes: Vec<(PyRef<'_, Element>, PyRef<'_, Vector>)>) -> Self {
        let classes = classes.iter().map(|(class, points)| (class.value.clone(), owned(points)));
        Self(runtime::Definition::LinearizedReedSolomon(classes.collect()))
    }

    #[staticmethod]
    fn reed_solomon(points: &Vector, multipliers: Option<&Vector>) -> Self {
        Self(runtime::Definition::ReedSolomon(owned(points), multipliers.map(owned)))
    }

    #[staticmethod]
    fn cyclic_reed_solomon(
        ring: &Ring,
        length: usize,
        first_root: i64,
        root: Option<&Element>,
    ) -> Self {
        let default = || runtime::Definition::default_root(&ring.0.field());
        let root = root.map_or_else(default, |root| root.value.clone());
        Self(runtime::Definition::CyclicReedSolomon { length, first_root, root })
    }

    #[staticmethod]
    fn extended_gabidulin(points: &Vector) -> Self {
        Self(runtime::Definition::ExtendedGabidulin(owned(points)))
    }

    #[staticmethod]
    fn q_crt(moduli: Vec<PyRef<'_, Polynomial>>, auxiliary: &Polynomial) -> Self {
        let moduli = moduli.iter().map(|f| (*f.0).clone()).collect();
        Self(runtime::Definition::QCrt(moduli, (*auxiliary.0).clone()))
    }

    /// The degrees, if they are given, add up to the length.
    #[staticmethod]
    fn random_q_crt(
        py: Python<'_>,
        ring: &Ring,
        length: usize,
        degrees: Option<Vec<usize>>,
        dimension: usize,
    ) -> Result<Self> {
        let (ring, mut rng) = (ring.0.clone(), generator(py));
        Work::LONG.run(py, move || {
            let (lowest, alpha) = runtime::Definition::q_crt_degrees(&ring, length, dimension)?;
            runtime::Definition::random_q_crt(&ring, &degrees.unwrap_or(lowest), alpha, &mut rng)
                .map(Self)
        })
    }

    #[staticmethod]
    fn random(py: Python<'_>, ring: &Ring, degrees: Vec<usize>) -> Result<Self> {
        let (ring, mut rng) = (ring.0.clone(), generator(py));
        Work::LONG.run(py, move || runtime::Definition::random(&ring, &degrees, &mut rng).map(Self))
    }

    #[staticmethod]
    fn random_of_family(py: Python<'_>, ring: &Ring, family: &str, length: usize) -> Result<Self> {
        let family: Family = family.parse()?;
        let (ring, mut rng) = (ring.0.clone(), generator(py));
        Work::LONG.run(py, move || {
            runtime::Definition::random_of_family(&ring, family, length, &mut rng).map(Self)
        })
    }
}

#[pyclass(frozen, module = "scrt._native")]
pub(crate) struct Code(pub(crate) runtime::Code);

impl Code {
    /// Runs a call that costs about as much as decoding so many words.
    pub(crate) fn run<T: Send + 'static>(
        &self,
        py: Python<'_>,
        words: usize,
        call: impl FnOnce(&runtime::Code) -> runtime::Result<T> + Send + 'static,
    ) -> Result<T> {
        let code = self.0.clone();
        Work::of(&code.field(), [code.length(), code.length(), words.saturating_sub(1)])
            .run(py, move || call(&code))
    }

    /// Runs a call that may have to factor the moduli first.
    fn factoring<T: Send + 'static>(
        &self,
        py: Python<'_>,
        call: impl FnOnce(&runtime::Code) -> runtime::Result<T> + Send + 'static,
    ) -> Result<T> {
        let longest = self.0.blocks().map(|block| block.len()).max().unwrap_or(1);
        self.run(
            py,
            if longest == 1 { 1 } else { longest * self.0.field().order().bits() as usize },
            call,
        )
    }

    fn build(py: Python<'_>, spec: runtime::CodeSpec) -> Result<Self> {
        let length = spec.definition().length();
        Work::of(&spec.ring().field(), [length, length, 64]).run(py, move || spec.build().map(Self))
    }

    /// The code, and each warning with its place.
    fn read(
        py: Python<'_>,
        open: impl FnOnce() -> runtime::Result<CodeFile> + Send + 'static,
    ) -> Result<(Self, Vec<String>)> {
        Work::LONG.run(py, move || {
            let file = open()?;
            let warnings =
                file.warnings().iter().map(|(place, warning)| format!("{place}: {warning}"));
            Ok((Self(file.code()?), warnings.collect()))
        })
    }
}

/// Maps rows of bytes to rows of bytes on all cores, and tells which rows gave one. The others are
/// left zero.
pub(crate) fn map_rows<'py>(
    py: Python<'py>,
    bytes: &[u8],
    [size, mapped_size]: [usize; 2],
    map: impl Fn(&[u8], &mut [u8]) -> runtime::Result<bool> + Send + Sync + 'static,
) -> Result<(Bound<'py, PyBytes>, Bound<'py, PyBytes>)> {
    use rayon::prelude::*;
    check_whole(bytes, size)?;
    let (bytes, rows) = (bytes.to_vec(), bytes.len() / size);
    check_room(2 * rows as u128, mapped_size)?;
    let (mapped, given) = Work::LONG.run(py, move || {
        let mut mapped = vec![0; rows * mapped_size];
        let pairs = bytes.par_chunks(size).zip(mapped.par_chunks_mut(mapped_size));
        let given: runtime::Result<Vec<u8>> =
            pairs.map(|(row, out)| map(row, out).map(u8::from)).collect();
        Ok((mapped, given?))
    })?;
    Ok((PyBytes::new(py, &mapped), PyBytes::new(py, &given)))
}

#[pymethods]
impl Code {
    #[new]
    fn new(py: Python<'_>, ring: &Ring, definition: &Definition, dimension: usize) -> Result<Self> {
        Self::build(py, runtime::CodeSpec::new(&ring.0, definition.0.clone(), dimension)?)
    }

    fn with_systematic(&self, py: Python<'_>, systematic: bool) -> Result<Self> {
        Self::build(py, self.0.spec().clone().with_systematic(systematic)?)
    }

    fn is_systematic(&self) -> bool {
        self.0.is_systematic()
    }

    #[staticmethod]
    fn load(py: Python<'_>, path: PathBuf) -> Result<(Self, Vec<String>)> {
        Self::read(py, move || CodeFile::open(path))
    }

    #[staticmethod]
    fn loads(py: Python<'_>, text: Vec<u8>) -> Result<(Self, Vec<String>)> {
        Self::read(py, move || CodeFile::from_bytes("the code", &text))
    }

    fn dumps(&self) -> String {
        self.0.spec().to_toml()
    }

    /// The characteristic, the field's modulus and the twist.
    fn ring(&self) -> (u64, Vec<u64>, usize) {
        let field = self.0.field();
        (field.characteristic(), field.spec().modulus().to_vec(), self.0.ring().twist())
    }

    fn family(&self) -> String {
        self.0.family().to_string()
    }

    fn fingerprint(&self, py: Python<'_>) -> Result<String> {
        self.run(py, 1, |code| Ok(code.fingerprint()))
    }

    fn degrees(&self) -> Vec<usize> {
        self.0.blocks().map(|block| block.len()).collect()
    }

    fn length(&self) -> usize {
        self.0.length()
    }

    fn dimension(&self) -> usize {
        self.0.dimension()
    }

    fn decoding_radius(&self) -> usize {
        self.0.decoding_radius()
    }

    fn minimum_distance(&self, py: Python<'_>) -> Result<usize> {
        self.factoring(py, runtime::Code::minimum_distance)
    }

    fn weights(&self, py: Python<'_>, layout: Layout) -> Result<Vec<usize>> {
        let interleaving = interleaving(layout)?;
        self.factoring(py, move |code| code.joint_weights(interleaving))
    }

    fn log2_failure_probability(&self, py: Python<'_>, weight: usize) -> Result<f64> {
        self.factoring(py, move |code| code.log2_failure_probability(weight))
    }

    fn is_completely_reducible(&self, py: Python<'_>) -> Result<bool> {
        self.factoring(py, runtime::Code::is_completely_reducible)
    }

    fn sphere_sizes(&self, py: Python<'_>, heaviest: usize) -> Result<Vec<Natural>> {
        self.run(py, usize::MAX, move |code| {
            Ok(code.sphere_sizes(heaviest)?.into_iter().map(Natural).collect())
        })
    }

    fn moduli(&self) -> Result<Vec<Polynomial>> {
        Ok(self.0.moduli()?.into_iter().map(Polynomial::from).collect())
    }

    fn lclm(&self) -> Result<Polynomial> {
        Ok(self.0.lclm()?.into())
    }

    fn generator_matrix(&self, py: Python<'_>) -> Result<Matrix> {
        self.run(py, self.0.length(), |code| code.generator_matrix().map(Matrix::from))
    }

    fn parity_check_matrix(&self, py: Python<'_>) -> Result<Matrix> {
        self.run(py, self.0.length(), |code| code.parity_check_matrix().map(Matrix::from))
    }

    fn encode(&self, py: Python<'_>, message: &Polynomial) -> Result<Vector> {
        let message = message.0.clone();
        self.run(py, 1, move |code| code.encode(&message).map(Vector::from))
    }

    /// Rows of integers of `width` bytes, in and out.
    fn encode_many<'py>(
        &self,
        py: Python<'py>,
        bytes: &[u8],
        width: usize,
    ) -> Result<Bound<'py, PyBytes>> {
        let (code, field) = (self.0.clone(), self.0.field());
        let sizes = [code.dimension() * width, code.length() * width];
        let encode = move |row: &[u8], out: &mut [u8]| {
            pack(&code.encode(&code.ring().polynomial(&unpack(&field, row, width)?)?)?, out, width);
            Ok(true)
        };
        Ok(map_rows(py, bytes, sizes, encode)?.0)
    }

    fn lift(&self, py: Python<'_>, word: &Vector) -> Result<Polynomial> {
        let word = word.0.clone();
        self.run(py, 1, move |code| code.lift(&word).map(Polynomial::from))
    }

    fn syndrome(&self, py: Python<'_>, word: &Vector) -> Result<Vector> {
        let word = word.0.clone();
        self.run(py, 1, move |code| code.syndrome(&word).map(Vector::from))
    }

    fn weight(&self, py: Python<'_>, words: &Vector, layout: Layout) -> Result<usize> {
        let (words, interleaving) = (words.0.clone(), interleaving(layout)?);
        self.run(py, interleaving.words(), move |code| code.joint_weight(&words, interleaving))
    }

    fn random_error(
        &self,
        py: Python<'_>,
        weight: usize,
        layout: Layout,
        full_words: bool,
    ) -> Result<Vector> {
        let (interleaving, mut rng) = (interleaving(layout)?, generator(py));
        let draw = move |code: &runtime::Code| match (interleaving, full_words) {
            (Interleaving::None, false) => code.random_error(weight, &mut rng),
            (_, false) => Ok(Channel::new(code, interleaving, weight)?.error(&mut rng)),
            (_, true) => Ok(Channel::with_full_words(code, interleaving, weight)?.error(&mut rng)),
        };
        self.factoring(py, draw).map(Vector::from)
    }

    /// The word, and each warning.
    fn parse_word(&self, text: &str, name: &str) -> Result<(Vector, Vec<String>)> {
        let mut reader = runtime::Reader::new(&self.0, notation(name)?);
        let word = reader.word(text)?;
        Ok((word.into(), reader.take_warnings().iter().map(ToString::to_string).collect()))
    }

    fn format_word(&self, word: &Vector, name: &str) -> Result<String> {
        Ok(self.0.format_word(notation(name)?, &word.0, &[])?)
    }

    fn __eq__(&self, other: &Self) -> bool {
        self.0 == other.0
    }

    fn __hash__(&self) -> u64 {
        hash_of(&self.0)
    }
}
