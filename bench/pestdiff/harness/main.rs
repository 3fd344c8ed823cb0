//! Reads lines of "GRAMMAR RULE HEX-INPUT", and answers each with a line: pest's
//! pairs as S-expressions, "no match", "invalid" or "panic".

use pest::{iterators::Pairs, Parser, RuleType};
use std::{io, panic};

include!(concat!(env!("OUT_DIR"), "/parsers.rs"));

fn run<P: Parser<R>, R: RuleType>(rule: R, input: &str) -> String {
    P::parse(rule, input).map_or("no match".into(), print)
}

fn print<R: RuleType>(pairs: Pairs<R>) -> String {
    pairs
        .map(|pair| {
            let (rule, span) = (pair.as_rule(), pair.as_span());
            format!(" ({rule:?} {} {}{})", span.start(), span.end(), print(pair.into_inner()))
        })
        .collect()
}

fn decode(hex: &str) -> String {
    let bytes = (0..hex.len()).step_by(2).map(|i| u8::from_str_radix(&hex[i..i + 2], 16).unwrap());
    String::from_utf8(bytes.collect()).unwrap()
}

fn main() {
    panic::set_hook(Box::new(|_| {}));
    for line in io::stdin().lines().map(Result::unwrap) {
        let fields: Vec<_> = line.split(' ').collect();
        let (grammar, rule, input) = (fields[0].parse().unwrap(), fields[1], decode(fields[2]));
        let result = panic::catch_unwind(|| parse(grammar, rule, &input));
        println!("{}", result.unwrap_or("panic".into()).trim_start());
    }
}
