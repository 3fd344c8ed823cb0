//! Runs pest's generated parsers for timing.Process.

use std::io::{self, BufRead, Read};
use std::time::Instant;

macro_rules! grammar {
    ($name:ident, $file:literal) => {
        mod $name {
            #[derive(pest_derive::Parser)]
            #[grammar = $file]
            struct Grammar;

            pub fn accepts(input: &str) -> bool {
                std::hint::black_box(<Grammar as pest::Parser<Rule>>::parse(Rule::document, input)).is_ok()
            }
        }
    };
}

grammar!(json, "../../../internal/workload/grammars/json.pest");
grammar!(xml, "../../../internal/workload/grammars/xml.pest");
grammar!(tags, "../../../internal/workload/grammars/tags.pest");

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut requests = io::stdin().lock();
    while let Some(request) = (&mut requests).lines().next().transpose()? {
        let (job, length) = request.split_once(' ').ok_or("bad request")?;
        let accepts = match job {
            // pest always builds its tree.
            "json-match" | "json-tree" => json::accepts,
            "xml-match" => xml::accepts,
            "tags" => tags::accepts,
            _ => return Err(format!("no job is called {job}").into()),
        };
        let mut input = String::new();
        (&mut requests).take(length.parse()?).read_to_string(&mut input)?;
        let start = Instant::now();
        let accepted = accepts(&input);
        println!("{accepted} {}", start.elapsed().as_nanos());
    }
    Ok(())
}
