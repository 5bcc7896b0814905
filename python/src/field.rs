//! The base class of `scrt.FiniteField`, which makes the elements.

use std::sync::OnceLock;

use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::PyInt;
use scrt_runtime::{self as runtime, FieldSpec};

use crate::element::Element;
use crate::error::Result;
use crate::integer::Natural;
use crate::memo::Memo;
use crate::random::generator;
use crate::work::Work;

/// Python makes one object for each field, so fields are compared by identity.
#[pyclass(frozen, subclass, module = "scrt._native")]
pub(crate) struct Field {
    pub(crate) field: runtime::Field,
    /// The generator's.
    pub(crate) name: String,
    pub(crate) memo: Memo,
}

/// What only a field that Python holds can do.
pub(crate) trait Parent<'py> {
    /// The Python object of one of its elements.
    fn wrap(&self, value: runtime::Element) -> Result<Bound<'py, Element>>;

    /// The Python objects of the entries of one of its vectors.
    fn wrap_all(&self, vector: &runtime::Vector) -> Result<Vec<Bound<'py, Element>>>;

    /// What `F(value)` gives.
    fn convert(&self, value: &Bound<'py, PyAny>) -> Result<Bound<'py, Element>>;
}

impl<'py> Parent<'py> for Bound<'py, Field> {
    #[inline]
    fn wrap(&self, value: runtime::Element) -> Result<Bound<'py, Element>> {
        let (py, kept) = (self.py(), &self.get().memo.elements);
        let integer = if kept.is_empty() { None } else { value.to_u64().map(|n| n as u16) };
        let slot = integer.and_then(|n| kept.get(usize::from(n)));
        if let Some(known) = slot.and_then(OnceLock::get) {
            return Ok(known.bind(py).clone());
        }
        let element = Bound::new(py, Element { parent: self.clone().unbind(), integer, value })?;
        slot.inspect(|slot| _ = slot.set(element.clone().unbind()));
        Ok(element)
    }

    fn wrap_all(&self, vector: &runtime::Vector) -> Result<Vec<Bound<'py, Element>>> {
        let (field, kept) = (&self.get().field, &self.get().memo.elements);
        let mut objects = Vec::with_capacity(vector.len());
        let integers = if kept.is_empty() { None } else { vector.to_integers() };
        match integers {
            Some(integers) => {
                for n in integers {
                    objects.push(match kept.get(n as usize).and_then(OnceLock::get) {
                        Some(known) => known.bind(self.py()).clone(),
                        None => self.wrap(field.element(n)?)?,
                    });
                }
            }
            None => {
                for x in vector.iter() {
                    objects.push(self.wrap(x)?);
                }
            }
        }
        Ok(objects)
    }

    fn convert(&self, value: &Bound<'py, PyAny>) -> Result<Bound<'py, Element>> {
        if let Ok(element) = value.cast_exact::<Element>()
            && element.get().parent.is(self)
        {
            return Ok(element.clone());
        }
        match self.get().coerce(value)? {
            Some(value) => self.wrap(value),
            None => Ok(self
                .call_method1(intern!(self.py(), "_convert"), (value,))?
                .cast_into()
                .map_err(PyErr::from)?),
        }
    }
}

impl Field {
    /// The image of a Python integer, or of an element of the prime field.
    pub(crate) fn coerce(&self, value: &Bound<'_, PyAny>) -> Result<Option<runtime::Element>> {
        let p = self.field.characteristic();
        let residue = if let Ok(element) = value.cast_exact::<Element>() {
            let (value, parent) = (&element.get().value, &element.get().parent.get().field);
            if parent.degree() == 1 && parent.characteristic() == p {
                value.to_u64().map(i128::from)
            } else {
                None
            }
        } else if value.is_instance_of::<PyInt>() {
            let small = value.extract::<i64>().map(i128::from);
            Some(small.or_else(|_| value.rem(p)?.extract::<u64>().map(i128::from))?)
        } else {
            None
        };
        Ok(residue.map(|n| self.field.scalar(n)))
    }
}

#[pymethods]
impl Field {
    #[new]
    fn new(py: Python<'_>, characteristic: u64, modulus: Vec<u64>, name: String) -> Result<Self> {
        let field = py.detach(|| {
            FieldSpec::new(characteristic, &modulus).map(|spec| runtime::Field::from_spec(&spec))
        })?;
        Ok(Self { memo: Memo::new(field.order().try_into().ok()), field, name })
    }

    #[pyo3(signature = (value = None, /))]
    fn __call__<'py>(
        slf: &Bound<'py, Self>,
        value: Option<&Bound<'py, PyAny>>,
    ) -> Result<Bound<'py, Element>> {
        value.map_or_else(|| slf.wrap(slf.get().field.zero()), |value| slf.convert(value))
    }

    /// A uniform element.
    ///
    /// >>> GF(9).random_element() in GF(9)
    /// True
    fn random_element<'py>(slf: &Bound<'py, Self>) -> Result<Bound<'py, Element>> {
        slf.wrap(slf.get().field.random(&mut generator(slf.py())))
    }

    fn _from_integer<'py>(slf: &Bound<'py, Self>, integer: Natural) -> Result<Bound<'py, Element>> {
        slf.wrap(slf.get().field.big_element(&integer.0)?)
    }

    fn _parse<'py>(slf: &Bound<'py, Self>, text: &str) -> Result<Bound<'py, Element>> {
        slf.wrap(slf.get().field.parse(text)?)
    }

    fn _root<'py>(slf: &Bound<'py, Self>) -> Result<Bound<'py, Element>> {
        slf.wrap(slf.get().field.generator())
    }

    fn _primitive<'py>(slf: &Bound<'py, Self>) -> Result<Bound<'py, Element>> {
        let field = slf.get().field.clone();
        slf.wrap(Work::LONG.run(slf.py(), move || field.primitive_element())?)
    }

    /// The back end, and its kernels.
    fn _backend(&self) -> (&'static str, &'static str) {
        (self.field.backend_name(), self.field.kernels().name())
    }
}

/// p and m, from the text of p^m.
#[pyfunction]
pub(crate) fn split_order(order: &str) -> Result<(u64, usize)> {
    Ok(FieldSpec::parse_order(order)?)
}

/// The coefficients of the modulus that GF(p^m) has by default, and whether it is Conway's.
#[pyfunction]
pub(crate) fn default_modulus(
    py: Python<'_>,
    characteristic: u64,
    degree: usize,
) -> Result<(Vec<u64>, bool)> {
    let find = move || Ok(FieldSpec::find(characteristic, degree)?);
    let spec = FieldSpec::conway(characteristic, degree).or_else(|_| Work::LONG.run(py, find))?;
    Ok((spec.modulus().to_vec(), spec.is_conway()))
}

/// The field of highest degree among those of the values that are elements.
#[pyfunction]
pub(crate) fn common_field<'py>(values: &Bound<'py, PyAny>) -> PyResult<Option<Bound<'py, Field>>> {
    let mut common: Option<Bound<'py, Field>> = None;
    for value in values.try_iter()? {
        if let Ok(element) = value?.cast_exact::<Element>() {
            let parent = element.get().parent.bind(values.py());
            if common.as_ref().is_none_or(|known| {
                !known.is(parent) && known.get().field.degree() < parent.get().field.degree()
            }) {
                common = Some(parent.clone());
            }
        }
    }
    Ok(common)
}
