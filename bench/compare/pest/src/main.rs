//! Runs pest's generated parsers for timing.Process.

use std::io::{self, BufRead, Read};
use std::time::Instant;

macro_rules! grammar {
    ($name:ident, $start:ident, $file:literal) => {
        mod $name {
            #[derive(pest_derive::Parser)]
            #[grammar = $file]
            struct Grammar;

            pub fn accepts(input: &str) -> bool {
                std::hint::black_box(<Grammar as pest::Parser<Rule>>::parse(Rule::$start, input)).is_ok()
            }
        }
    };
}

grammar!(json, document, "../../../internal/workload/grammars/json.pest");
grammar!(xml, document, "../../../internal/workload/grammars/xml.pest");
grammar!(tags, document, "../../../internal/workload/grammars/tags.pest");
grammar!(script, document, "../../../internal/workload/grammars/script-ladder.pest");
grammar!(query, document, "../../../internal/workload/grammars/query.pest");
grammar!(lua, chunk, "../../../internal/slips/grammars/lua.pest");
grammar!(meta, grammar_rules, "/usr/share/cargo/registry/pest_meta-2.5.2/src/grammar.pest");
grammar!(calc, program, "/usr/share/cargo/registry/pest_derive-2.5.2/examples/calc.pest");
grammar!(lists, lists, "/usr/share/cargo/registry/pest_derive-2.5.2/tests/lists.pest");

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut requests = io::stdin().lock();
    while let Some(request) = (&mut requests).lines().next().transpose()? {
        let (job, length) = request.split_once(' ').ok_or("bad request")?;
        let accepts = match job {
            // pest always builds its tree.
            "json-match" | "json-tree" => json::accepts,
            "xml-match" => xml::accepts,
            "tags" => tags::accepts,
            "script" => script::accepts,
            "query" => query::accepts,
            "lua" => lua::accepts,
            "meta" => meta::accepts,
            "calc" => calc::accepts,
            "lists" => lists::accepts,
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
