//! Corrects an error at the radius of a random code, over a field that is read at run time.
//!
//!     cargo run --example any_field -- "GF(3^10)" 40 20

use std::error::Error;

use scrt::gf::rand::SeedableRng;
use scrt::gf::rand::rngs::SmallRng;
use scrt::gf::{Field, FieldSpec, FieldVisitor};
use scrt::{Code, Family, OreRing, Support};

struct RoundTrip {
    length: usize,
    dimension: usize,
}

impl FieldVisitor for RoundTrip {
    type Output = Result<(), Box<dyn Error>>;

    fn visit<F: Field>(self, field: F) -> Self::Output {
        let (ring, rng) = (OreRing::new(field, 1), &mut SmallRng::seed_from_u64(1));
        let support = Support::random_of_family(&ring, Family::SkewCrt, self.length, rng)?;
        let code = Code::new(support, self.dimension)?;

        let message = code.random_message(rng);
        let received =
            code.channel(code.decoding_radius())?.transmit(&code.encode(&message)?, rng)?;
        let decoded = code.decode(&received)?.ok_or("no codeword within the radius")?;
        assert_eq!(decoded.message(), &message);
        println!("corrected weight {} over {}", decoded.weight(), ring.field().spec());
        Ok(())
    }
}

fn run(arguments: &[String]) -> Result<(), Box<dyn Error>> {
    let argument = |index: usize, default| arguments.get(index).map_or(default, String::as_str);
    let job =
        RoundTrip { length: argument(1, "40").parse()?, dimension: argument(2, "20").parse()? };
    argument(0, "GF(3^10)").parse::<FieldSpec>()?.visit(job)
}

fn main() -> Result<(), Box<dyn Error>> {
    run(&std::env::args().skip(1).collect::<Vec<_>>())
}

#[test]
fn the_message_comes_back_on_every_back_end() {
    let binary = ["2^8", "2^16", "2^127", "2^181", "2^251"];
    let odd = ["65537", "3^10", "65537^4", "3^40", "3^67", "257^5", "(2^61 - 1)^1"];
    for field in binary.into_iter().chain(odd) {
        run(&[field.to_owned(), "12".to_owned(), "4".to_owned()]).unwrap();
    }
}
