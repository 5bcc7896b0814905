//! Describes an element of a field that is named on the command line.
//!
//!     cargo run --example arithmetic -- "GF(3^40)" "a^7 + 2"

use gf::{Error, Field, FieldSpec, FieldVisitor};

struct Describe<'a>(&'a str);

impl FieldVisitor for Describe<'_> {
    type Output = Result<(), Error>;

    fn visit<F: Field>(self, field: F) -> Result<(), Error> {
        let x = field.parse(self.0)?;
        println!("{} on {}", field.spec(), field.spec().format_modulus());
        println!("x       = {} (integer {})", field.display(x), field.to_big(x));
        println!("x^p     = {}", field.display(field.frobenius(x, 1)));
        println!("trace   = {}", field.display(field.trace(x, 1)?));
        println!("norm    = {}", field.display(field.norm(x, 1)?));
        match field.inv(x) {
            Some(inverse) => println!("inverse = {}", field.display(inverse)),
            None => println!("zero has no inverse"),
        }
        Ok(())
    }
}

fn main() -> Result<(), Error> {
    let mut arguments = std::env::args().skip(1);
    let spec: FieldSpec = arguments.next().as_deref().unwrap_or("GF(2^8)").parse()?;
    spec.visit(Describe(arguments.next().as_deref().unwrap_or("a^7 + 1")))
}
