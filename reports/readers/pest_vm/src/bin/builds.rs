//! For each grammar on standard input, a line of hexadecimal UTF-8, prints why pest refuses it, or
//! an empty line. A panic is a refusal too, since it fails the build of a derived parser.
use std::panic::{catch_unwind, set_hook};

fn main() {
    set_hook(Box::new(|_| {}));
    for line in std::io::stdin().lines().map(|line| line.expect("a line")) {
        let byte = |i| u8::from_str_radix(&line[i..i + 2], 16).expect("hexadecimal");
        let bytes = (0..line.len()).step_by(2).map(byte).collect();
        let source = String::from_utf8(bytes).expect("UTF-8");
        let refusal = catch_unwind(|| match pest_meta::parse_and_optimize(&source) {
            Ok(_) => String::new(),
            Err(errors) => errors[0].to_string().replace(['\n', '\r'], " "),
        });
        println!("{}", refusal.unwrap_or_else(|_| "it panics".into()));
    }
}
