//! The handle on a vector.

use std::sync::Arc;

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyList};
use scrt_runtime::internal::check_room;
use scrt_runtime::{self as runtime, BigUint};

use crate::element::Element;
use crate::error::{Result, in_range};
use crate::field::{Field, Parent};
use crate::matrix::Matrix;
use crate::random::generator;
use crate::work::Work;

/// Copies share their entries until one is changed.
#[pyclass(module = "scrt._native")]
pub(crate) struct Vector(pub(crate) Arc<runtime::Vector>);

impl From<runtime::Vector> for Vector {
    fn from(vector: runtime::Vector) -> Self {
        Self(Arc::new(vector))
    }
}

/// The elements whose integers these bytes hold, little-endian, `width` bytes each.
pub(crate) fn unpack(
    field: &runtime::Field,
    bytes: &[u8],
    width: usize,
) -> runtime::Result<runtime::Vector> {
    if width <= 8 {
        let integer = |bytes: &[u8]| bytes.iter().rfold(0, |high, &low| high << 8 | u64::from(low));
        return runtime::Vector::from_integers(
            field,
            &bytes.chunks(width).map(integer).collect::<Vec<_>>(),
        );
    }
    let mut vector = runtime::Vector::empty(field);
    for bytes in bytes.chunks(width) {
        vector.push(&field.big_element(&BigUint::from_bytes_le(bytes))?)?;
    }
    Ok(vector)
}

/// Undoes [`unpack`], into bytes that are zero. The width must hold every element of the field.
pub(crate) fn pack(vector: &runtime::Vector, bytes: &mut [u8], width: usize) {
    let copy = |slot: &mut [u8], bytes: &[u8]| {
        slot.iter_mut().zip(bytes).for_each(|(to, from)| *to = *from)
    };
    let slots = bytes.chunks_mut(width);
    match vector.to_integers() {
        Some(integers) => slots.zip(integers).for_each(|(slot, n)| copy(slot, &n.to_le_bytes())),
        None => {
            slots.zip(vector.iter()).for_each(|(slot, x)| copy(slot, &x.to_big().to_bytes_le()))
        }
    }
}

/// Checks that so many bytes are whole items of a size.
pub(crate) fn check_whole(bytes: &[u8], size: usize) -> Result<()> {
    if size > 0 && bytes.len().is_multiple_of(size) {
        return Ok(());
    }
    Err(PyValueError::new_err(format!("{} bytes are not whole items of {size} bytes", bytes.len()))
        .into())
}

#[pymethods]
impl Vector {
    #[new]
    fn new(field: &Bound<'_, Field>, entries: &Bound<'_, PyAny>) -> Result<Self> {
        if let Some(vector) = Self::of_elements(field, entries) {
            return Ok(vector);
        }
        let mut vector = runtime::Vector::empty(&field.get().field);
        for entry in entries.try_iter()? {
            vector.push(&field.convert(&entry?)?.get().value)?;
            if vector.len().is_multiple_of(1 << 16) {
                field.py().check_signals()?;
            }
        }
        Ok(vector.into())
    }

    /// The vector of a list, if all its entries are elements of this very field.
    #[staticmethod]
    fn of_elements(field: &Bound<'_, Field>, entries: &Bound<'_, PyAny>) -> Option<Self> {
        let entries = entries.cast_exact::<PyList>().ok()?;
        let (mut vector, mut integers) = (runtime::Vector::empty(&field.get().field), Vec::new());
        for entry in entries {
            let Element { parent, integer, value } = entry.cast_exact::<Element>().ok()?.get();
            // All the elements of a field have their integers at hand, or none has.
            match parent.is(field).then_some(integer)? {
                Some(integer) => integers.push(u64::from(*integer)),
                None => vector.push(value).ok()?,
            }
        }
        if !integers.is_empty() {
            vector = runtime::Vector::from_integers(&field.get().field, &integers).ok()?;
        }
        Some(vector.into())
    }

    #[staticmethod]
    fn zero(field: &Field, length: usize) -> Result<Self> {
        Ok(runtime::Vector::zero(&field.field, length)?.into())
    }

    #[staticmethod]
    fn random(py: Python<'_>, field: &Field, length: usize) -> Result<Self> {
        let (field, mut rng) = (field.field.clone(), generator(py));
        Work::of(&field, [length])
            .run(py, move || runtime::Vector::random(&field, length, &mut rng).map(Self::from))
    }

    #[staticmethod]
    fn from_bytes(field: &Field, bytes: &[u8], width: usize) -> Result<Self> {
        check_whole(bytes, width)?;
        Ok(unpack(&field.field, bytes, width)?.into())
    }

    fn to_bytes<'py>(
        &self,
        py: Python<'py>,
        width: std::num::NonZeroUsize,
    ) -> Result<Bound<'py, PyBytes>> {
        check_room(self.0.len() as u128, width.get() + 8)?;
        Ok(PyBytes::new_with(py, self.0.len() * width.get(), |bytes| {
            pack(&self.0, bytes, width.get());
            Ok(())
        })?)
    }

    /// The element that has these coordinates over the prime field.
    fn to_element<'py>(&self, field: &Bound<'py, Field>) -> Result<Bound<'py, Element>> {
        field.wrap(field.get().field.digit_element(&in_range(self.0.to_integers())?)?)
    }

    fn to_matrix(&self, rows: usize, columns: usize) -> Result<Matrix> {
        Ok(runtime::Matrix::new(rows, columns, (*self.0).clone())?.into())
    }

    fn to_field(&self, field: &Field) -> Result<Self> {
        Ok(self.0.to_field(&field.field)?.into())
    }

    fn to_list<'py>(&self, field: &Bound<'py, Field>) -> Result<Vec<Bound<'py, Element>>> {
        check_room(self.0.len() as u128, 2 * size_of::<u64>())?;
        field.wrap_all(&self.0)
    }

    fn copy(&self) -> Self {
        Self(self.0.clone())
    }

    fn get<'py>(&self, field: &Bound<'py, Field>, index: usize) -> Result<Bound<'py, Element>> {
        field.wrap(in_range(self.0.get(index))?)
    }

    fn set(&mut self, index: usize, value: &Element) -> Result<()> {
        Ok(Arc::make_mut(&mut self.0).set(index, &value.value)?)
    }

    fn slice(&self, start: usize, end: usize) -> Result<Self> {
        in_range(self.0.slice(start..end)).map(Self::from)
    }

    fn select(&self, indices: Vec<usize>) -> Result<Self> {
        Ok(self.0.select(&indices)?.into())
    }

    fn resized(&self, length: usize) -> Result<Self> {
        Ok((*self.0).clone().resized(length)?.into())
    }

    fn concatenate(&self, other: &Self) -> Result<Self> {
        let mut whole = (*self.0).clone();
        whole.append(&other.0)?;
        Ok(whole.into())
    }

    fn add(&self, other: &Self) -> Result<Self> {
        Ok(self.0.try_add(&other.0)?.into())
    }

    fn sub(&self, other: &Self) -> Result<Self> {
        Ok(self.0.try_sub(&other.0)?.into())
    }

    fn scale(&self, factor: &Element) -> Result<Self> {
        Ok(self.0.scale(&factor.value)?.into())
    }

    fn schur(&self, other: &Self) -> Result<Self> {
        Ok(self.0.schur(&other.0)?.into())
    }

    fn dot<'py>(&self, field: &Bound<'py, Field>, other: &Self) -> Result<Bound<'py, Element>> {
        field.wrap(self.0.dot(&other.0)?)
    }

    fn frobenius(&self, power: i64) -> Self {
        self.0.frobenius(power).into()
    }

    fn hamming_weight(&self) -> usize {
        self.0.hamming_weight()
    }

    fn __len__(&self) -> usize {
        self.0.len()
    }

    fn __eq__(&self, other: &Self) -> bool {
        self.0 == other.0
    }

    fn __str__(&self) -> String {
        self.0.to_string()
    }
}
