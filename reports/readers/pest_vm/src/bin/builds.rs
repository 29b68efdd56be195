//! For each grammar on standard input, a line of hexadecimal UTF-8, prints why pest refuses it, or
//! an empty line. A panic is a refusal too, since it fails the build of a derived parser.
use pest_meta::parser::{consume_rules, parse, Rule};
use pest_meta::validator::validate_pairs;
use std::panic::{catch_unwind, set_hook};

fn check(source: &str) -> Result<(), String> {
    let pairs = parse(Rule::grammar_rules, source).map_err(|error| error.to_string())?;
    validate_pairs(pairs.clone()).map_err(|errors| errors[0].to_string())?;
    let rules = consume_rules(pairs).map_err(|errors| errors[0].to_string())?;
    pest_meta::optimizer::optimize(rules);
    Ok(())
}

fn main() {
    set_hook(Box::new(|_| {}));
    for line in std::io::stdin().lines().map(|line| line.expect("a line")) {
        let byte = |i| u8::from_str_radix(&line[i..i + 2], 16).expect("hexadecimal");
        let bytes = (0..line.len()).step_by(2).map(byte).collect();
        let source = String::from_utf8(bytes).expect("UTF-8");
        let outcome = catch_unwind(|| check(&source)).unwrap_or_else(|_| Err("it panics".into()));
        let refusal = outcome.err().unwrap_or_default();
        println!("{}", refusal.replace(['\n', '\r'], " "));
    }
}
