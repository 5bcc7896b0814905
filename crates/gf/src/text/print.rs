//! Prints elements and polynomials as SageMath does.

use std::fmt::Write;

use crate::Field;

fn write_monomial(variable: char, exponent: usize, out: &mut String) {
    out.push(variable);
    if exponent > 1 {
        write!(out, "^{exponent}").expect("a string takes any text");
    }
}

/// Appends Σ digits\[i\]·a^i.
pub(crate) fn write_digits(digits: &[u64], out: &mut String) {
    let start = out.len();
    for (exponent, &digit) in digits.iter().enumerate().rev().filter(|(_, digit)| **digit != 0) {
        if out.len() > start {
            out.push_str(" + ");
        }
        if digit != 1 || exponent == 0 {
            write!(out, "{digit}").expect("a string takes any text");
            out.extend((exponent > 0).then_some('*'));
        }
        if exponent > 0 {
            write_monomial('a', exponent, out);
        }
    }
    if out.len() == start {
        out.push('0');
    }
}

/// Appends Σ coefficients\[i\]·X^i.
pub fn write_polynomial<F: Field>(field: &F, coefficients: &[F::Element], out: &mut String) {
    let (start, mut digits) = (out.len(), vec![0; field.degree()]);
    for (exponent, &c) in coefficients.iter().enumerate().rev().filter(|(_, c)| !field.is_zero(**c))
    {
        if out.len() > start {
            out.push_str(" + ");
        }
        let at = out.len();
        if c != field.one() || exponent == 0 {
            field.over_prime().digits_into(&mut digits, c);
            write_digits(&digits, out);
        }
        if exponent > 0 {
            if out[at..].contains('+') {
                out.insert(at, '(');
                out.push(')');
            }
            out.extend((out.len() > at).then_some('*'));
            write_monomial('X', exponent, out);
        }
    }
    if out.len() == start {
        out.push('0');
    }
}
