//! `scrt.Element`. What is not hot is added to the class in `scrt/_elements.py`.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};

use pyo3::intern;
use pyo3::prelude::*;
use pyo3::pyclass::CompareOp;
use pyo3::types::{PyBool, PyInt};
use scrt_runtime::{self as runtime, Error};

use crate::error::{Raised, Result};
use crate::field::{Field, Parent};
use crate::integer::{Natural, as_word};
use crate::memo::Operator;
use crate::vector::Vector;
use crate::work::Work;

/// Python hashes an integer by its residue modulo this.
const HASH_MODULUS: u64 = (1 << if usize::BITS == 64 { 61 } else { 31 }) - 1;

/// An element of a finite field. Integers and elements of the prime field mix with it.
///
/// >>> a = GF(9, "a").gen()
/// >>> (a + 1) ** 2 / a - 1
/// 2*a
#[pyclass(frozen, module = "scrt")]
pub(crate) struct Element {
    pub(crate) parent: Py<Field>,
    /// Its integer, if the field keeps its elements.
    pub(crate) integer: Option<u16>,
    pub(crate) value: runtime::Element,
}

type Value = runtime::Element;
type Object<'py> = Bound<'py, PyAny>;

pub(crate) fn hash_of(value: &impl Hash) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(value)
}

impl Element {
    fn sibling<'py>(&self, py: Python<'py>, value: Value) -> Result<Bound<'py, Self>> {
        self.parent.bind(py).wrap(value)
    }

    /// The other operand, if it is of the very same field.
    #[inline(always)]
    fn peer<'a>(&self, other: &'a Object<'_>) -> Option<&'a Self> {
        let other = other.cast_exact::<Self>().ok()?.get();
        other.parent.is(&self.parent).then_some(other)
    }

    /// Both operands in the field that has them both, if there is one.
    fn unite<'py>(
        slf: &Bound<'py, Self>,
        other: &Object<'py>,
    ) -> Result<Option<(Bound<'py, Field>, Value, Value)>> {
        let (py, Self { parent, value, .. }) = (slf.py(), slf.get());
        let mut image = match slf.get().peer(other) {
            Some(other) => Some(other.value.clone()),
            None => parent.get().coerce(other)?,
        };
        if image.is_none() {
            if let Ok(other) = other.cast_exact::<Self>() {
                let Self { parent, value, .. } = other.get();
                return Ok(parent
                    .get()
                    .coerce(slf)?
                    .map(|own| (parent.bind(py).clone(), own, value.clone())));
            }
            image = parent
                .get()
                .coerce(&parent.bind(py).call_method1(intern!(py, "_number"), (other,))?)?;
        }
        Ok(image.map(|image| (parent.bind(py).clone(), value.clone(), image)))
    }

    #[inline(always)]
    fn apply<'py>(
        slf: &Bound<'py, Self>,
        other: &Object<'py>,
        operator: Operator,
    ) -> Result<Object<'py>> {
        let (py, this) = (slf.py(), slf.get());
        let operation = match operator {
            Operator::Add => Value::try_add,
            Operator::Subtract => Value::try_sub,
            Operator::Multiply => Value::try_mul,
            Operator::Divide => Value::try_div,
        };
        let Some(other) = this.peer(other) else {
            return Self::apply_mixed(slf, other, operation);
        };
        let memo = &this.parent.get().memo;
        if let Some(known) = memo.recall(operator, this, other) {
            return Ok(known.bind(py).clone().into_any());
        }
        let result = this.sibling(py, operation(&this.value, &other.value)?)?;
        memo.note(operator, this, other, result.get());
        Ok(result.into_any())
    }

    fn apply_mixed<'py>(
        slf: &Bound<'py, Self>,
        other: &Object<'py>,
        operation: fn(&Value, &Value) -> runtime::Result<Value>,
    ) -> Result<Object<'py>> {
        match Self::unite(slf, other)? {
            Some((field, x, y)) => Ok(field.wrap(operation(&x, &y)?)?.into_any()),
            None => Ok(slf.py().NotImplemented().into_bound(slf.py())),
        }
    }

    /// The work of a search among the units.
    fn search(&self) -> Work {
        let field = &self.parent.get().field;
        Work::of(field, [usize::try_from(field.order()).unwrap_or(usize::MAX)])
    }

    /// Scripts write Frobenius as a power, so a power of p takes that shorter way.
    #[inline]
    fn short_power(&self, base: &Value, n: u64) -> Value {
        match self.parent.get().field.characteristic() {
            2 if n.is_power_of_two() => base.frobenius(n.ilog2().into()),
            p if p > 2 && n > 2 && p.pow(n.ilog(p)) == n => base.frobenius(n.ilog(p).into()),
            _ => base.pow(n),
        }
    }

    fn power(&self, base: &Value, exponent: Natural) -> Value {
        let field = &self.parent.get().field;
        match u64::try_from(&exponent.0) {
            Ok(n) => self.short_power(base, n),
            Err(_) if field.characteristic() == 2 && exponent.0.count_ones() == 1 => {
                base.frobenius(exponent.0.bits() as i64 - 1)
            }
            Err(_) => base.big_pow(&((exponent.0 - 1u8) % (field.order() - 1u8) + 1u8)),
        }
    }
}

#[pymethods]
impl Element {
    fn __add__<'py>(slf: &Bound<'py, Self>, other: &Object<'py>) -> Result<Object<'py>> {
        Self::apply(slf, other, Operator::Add)
    }

    fn __radd__<'py>(slf: &Bound<'py, Self>, other: &Object<'py>) -> Result<Object<'py>> {
        // Every `sum` starts from the integer 0.
        if as_word(other) == Some(0) {
            return Ok(slf.clone().into_any());
        }
        Self::apply_mixed(slf, other, Value::try_add)
    }

    fn __sub__<'py>(slf: &Bound<'py, Self>, other: &Object<'py>) -> Result<Object<'py>> {
        Self::apply(slf, other, Operator::Subtract)
    }

    fn __rsub__<'py>(slf: &Bound<'py, Self>, other: &Object<'py>) -> Result<Object<'py>> {
        Self::apply_mixed(slf, other, |x, y| y.try_sub(x))
    }

    fn __mul__<'py>(slf: &Bound<'py, Self>, other: &Object<'py>) -> Result<Object<'py>> {
        Self::apply(slf, other, Operator::Multiply)
    }

    fn __rmul__<'py>(slf: &Bound<'py, Self>, other: &Object<'py>) -> Result<Object<'py>> {
        Self::apply_mixed(slf, other, Value::try_mul)
    }

    fn __truediv__<'py>(slf: &Bound<'py, Self>, other: &Object<'py>) -> Result<Object<'py>> {
        Self::apply(slf, other, Operator::Divide)
    }

    fn __rtruediv__<'py>(slf: &Bound<'py, Self>, other: &Object<'py>) -> Result<Object<'py>> {
        Self::apply_mixed(slf, other, |x, y| y.try_div(x))
    }

    fn __neg__<'py>(&self, py: Python<'py>) -> Result<Bound<'py, Self>> {
        self.sibling(py, -&self.value)
    }

    fn __invert__<'py>(&self, py: Python<'py>) -> Result<Bound<'py, Self>> {
        self.sibling(py, self.value.inv().ok_or(Error::DivisionByZero)?)
    }

    fn __pow__<'py>(
        slf: &Bound<'py, Self>,
        exponent: &Object<'py>,
        modulus: Option<&Object<'py>>,
    ) -> Result<Object<'py>> {
        let (py, this) = (slf.py(), slf.get());
        if modulus.is_some() {
            return Ok(py.NotImplemented().into_bound(py));
        }
        match as_word(exponent) {
            Some(1) => return Ok(slf.clone().into_any()),
            Some(n) => return Ok(this.sibling(py, this.short_power(&this.value, n))?.into_any()),
            None => {}
        }
        let exponent = match exponent.is_instance_of::<PyInt>() {
            true => exponent.clone(),
            false => this.parent.bind(py).call_method1(intern!(py, "_exponent"), (exponent,))?,
        };
        let power = match exponent.lt(0)? {
            true => this
                .power(&this.value.inv().ok_or(Error::DivisionByZero)?, exponent.neg()?.extract()?),
            false => this.power(&this.value, exponent.extract()?),
        };
        Ok(this.sibling(py, power)?.into_any())
    }

    fn __richcmp__<'py>(
        slf: &Bound<'py, Self>,
        other: &Object<'py>,
        relation: CompareOp,
    ) -> Result<Object<'py>> {
        let (py, this) = (slf.py(), slf.get());
        let is_equality = matches!(relation, CompareOp::Eq | CompareOp::Ne);
        let equal = |equal: bool| {
            Ok(PyBool::new(py, equal == matches!(relation, CompareOp::Eq)).to_owned().into_any())
        };
        let united = match this.peer(other) {
            Some(other) if is_equality => return equal(this.value == other.value),
            _ => Self::unite(slf, other)?,
        };
        match united {
            None => Ok(py.NotImplemented().into_bound(py)),
            Some((_, x, y)) if is_equality => equal(x == y),
            Some((field, x, y)) => {
                let rank = |x| Ok::<_, Raised>(field.wrap(x)?.call_method0("_rank")?);
                Ok(rank(x)?.rich_compare(rank(y)?, relation)?)
            }
        }
    }

    /// That of the integer, for an element of the prime field.
    fn __hash__(&self) -> u64 {
        self.value.to_u64().unwrap_or_else(|| hash_of(&self.value)) % HASH_MODULUS
    }

    fn __bool__(&self) -> bool {
        !self.value.is_zero()
    }

    fn __repr__(&self) -> String {
        self.value.to_string().replace('a', &self.parent.get().name)
    }

    /// The field.
    fn parent(&self, py: Python<'_>) -> Py<Field> {
        self.parent.clone_ref(py)
    }

    /// The integer Σ c_i·p^i that names the element Σ c_i·a^i, as in galois.
    ///
    /// >>> (GF(9, "a").gen() + 2).to_integer()
    /// 5
    fn to_integer<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        match self.value.to_u64() {
            Some(small) => Ok(PyInt::new(py, small).into_any()),
            None => Natural(self.value.to_big()).into_pyobject(py),
        }
    }

    /// Whether this is a square in its field.
    fn is_square(&self) -> bool {
        self.value.is_square()
    }

    fn _frobenius<'py>(&self, py: Python<'py>, power: i64) -> Result<Bound<'py, Self>> {
        self.sibling(py, self.value.frobenius(power))
    }

    fn _trace(&self) -> Result<Option<u64>> {
        Ok(self.value.trace(1)?.to_u64())
    }

    fn _norm(&self) -> Result<Option<u64>> {
        Ok(self.value.norm(1)?.to_u64())
    }

    fn _digits(&self) -> Vec<u64> {
        self.value.to_digits()
    }

    fn _coordinates(&self, prime: &Field) -> Result<Vector> {
        Ok(runtime::Vector::from_integers(&prime.field, &self.value.to_digits())?.into())
    }

    fn _minimal_polynomial(&self) -> Vec<u64> {
        self.value.minimal_polynomial()
    }

    fn _square_root<'py>(&self, py: Python<'py>) -> Result<Option<Bound<'py, Self>>> {
        self.value.square_root().map(|root| self.sibling(py, root)).transpose()
    }

    fn _order(&self, py: Python<'_>) -> Result<Natural> {
        let x = self.value.clone();
        self.search().run(py, move || x.multiplicative_order().map(Natural))
    }

    fn _logarithm(&self, py: Python<'_>, base: &Self) -> Result<Option<Natural>> {
        let (x, base) = (self.value.clone(), base.value.clone());
        self.search().run(py, move || Ok(x.logarithm(&base)?.map(Natural)))
    }
}
