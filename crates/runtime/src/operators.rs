//! The operators. Each calls its checked twin, and panics with that one's error.

use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use crate::{Element, Error, Polynomial, Vector};

#[cold]
#[track_caller]
fn refuse(error: &Error) -> ! {
    panic!("{error}")
}

/// Implements an operator on values and on references, and its assignment if that is named.
macro_rules! operator {
    ($trait:ident::$method:ident($left:ty, $right:ty) -> $output:ty = $checked:expr $(, $assign:ident::$update:ident)?) => {
        impl $trait<&$right> for &$left {
            type Output = $output;

            #[inline]
            #[track_caller]
            fn $method(self, other: &$right) -> $output {
                match $checked(self, other) {
                    Ok(result) => result,
                    Err(error) => refuse(&error),
                }
            }
        }
        operator!(@forward $trait::$method($left, &$right) -> $output, |x, y| (&x, y));
        operator!(@forward $trait::$method(&$left, $right) -> $output, |x, y| (x, &y));
        operator!(@forward $trait::$method($left, $right) -> $output, |x, y| (&x, &y));
        $(
            operator!(@assign $assign::$update($left, &$right) = $method);
            operator!(@assign $assign::$update($left, $right) = $method);
        )?
    };
    (@forward $trait:ident::$method:ident($left:ty, $right:ty) -> $output:ty, |$x:ident, $y:ident| ($first:expr, $second:expr)) => {
        impl $trait<$right> for $left {
            type Output = $output;

            #[inline]
            #[track_caller]
            fn $method(self, $y: $right) -> $output {
                let $x = self;
                $trait::$method($first, $second)
            }
        }
    };
    (@assign $assign:ident::$update:ident($left:ty, $right:ty) = $method:ident) => {
        impl $assign<$right> for $left {
            #[inline]
            #[track_caller]
            fn $update(&mut self, other: $right) {
                *self = (&*self).$method(other);
            }
        }
    };
}

/// Implements `+`, `-` and the negation.
macro_rules! additive {
    ($($type:ident)*) => {$(
        operator!(Add::add($type, $type) -> $type = $type::try_add, AddAssign::add_assign);
        operator!(Sub::sub($type, $type) -> $type = $type::try_sub, SubAssign::sub_assign);

        impl Neg for &$type {
            type Output = $type;

            fn neg(self) -> $type {
                self.negated()
            }
        }

        impl Neg for $type {
            type Output = $type;

            fn neg(self) -> $type {
                self.negated()
            }
        }
    )*};
}

additive!(Element Polynomial Vector);

operator!(Mul::mul(Element, Element) -> Element = Element::try_mul, MulAssign::mul_assign);
operator!(Div::div(Element, Element) -> Element = Element::try_div, DivAssign::div_assign);

operator!(Mul::mul(Polynomial, Polynomial) -> Polynomial = Polynomial::try_mul, MulAssign::mul_assign);
operator!(Mul::mul(Element, Polynomial) -> Polynomial = |c, f| Polynomial::scale(f, c));
operator!(Mul::mul(Polynomial, Element) -> Polynomial = Polynomial::scale_right, MulAssign::mul_assign);

operator!(Mul::mul(Element, Vector) -> Vector = |c, x| Vector::scale(x, c));
operator!(Mul::mul(Vector, Element) -> Vector = Vector::scale, MulAssign::mul_assign);

#[cfg(feature = "algebra")]
mod matrices {
    use super::*;
    use crate::Matrix;

    additive!(Matrix);

    operator!(Mul::mul(Vector, Matrix) -> Vector = |x, a| Matrix::vector_mul(a, x), MulAssign::mul_assign);
    operator!(Mul::mul(Matrix, Matrix) -> Matrix = Matrix::try_mul, MulAssign::mul_assign);
    operator!(Mul::mul(Matrix, Vector) -> Vector = Matrix::mul_vector);
    operator!(Mul::mul(Element, Matrix) -> Matrix = |c, a| Matrix::scale(a, c));
    operator!(Mul::mul(Matrix, Element) -> Matrix = Matrix::scale, MulAssign::mul_assign);
}
