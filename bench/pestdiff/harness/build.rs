//! Derives a parser from each of grammars/0.pest, 1.pest … that pest accepts.

use std::{env, fmt::Write, fs, path::Path};

fn main() {
    println!("cargo:rerun-if-changed=grammars");
    let (mut parsers, mut arms) = (String::new(), String::new());
    for n in 0.. {
        let Ok(source) = fs::read_to_string(format!("grammars/{n}.pest")) else { break };
        let Ok((_, rules)) = pest_meta::parse_and_optimize(&source) else { continue };
        writeln!(parsers, "mod g{n} {{ #[derive(pest_derive::Parser)] #[grammar_inline = {source:?}] pub struct P; }}").unwrap();
        for name in rules.iter().map(|rule| &rule.name) {
            writeln!(arms, "({n}, {name:?}) => run::<g{n}::P, _>(g{n}::Rule::r#{name}, input),").unwrap();
        }
    }
    let code = format!(
        "{parsers} fn parse(grammar: usize, rule: &str, input: &str) -> String {{
            match (grammar, rule) {{ {arms} _ => \"invalid\".into() }}
        }}"
    );
    fs::write(Path::new(&env::var("OUT_DIR").unwrap()).join("parsers.rs"), code).unwrap();
}
