//! `accepts GRAMMAR RULE` is a parser for `lpeg-verify fuzz --persistent`, on pest's VM. Without
//! arguments it is serde_json.
use pest_meta::optimizer::optimize;
use pest_meta::parser::{consume_rules, parse, Rule};

fn serve(accepts: impl Fn(&str) -> Option<bool>) {
    for line in std::io::stdin().lines() {
        let input: String = serde_json::from_str(&line.expect("a line")).expect("a JSON string");
        let answer = accepts(&input).map(|yes| if yes { "accept" } else { "reject" });
        println!("{}", answer.unwrap_or("too slow"));
    }
}

fn main() {
    let arguments: Vec<String> = std::env::args().collect();
    let [_, path, rule] = arguments.as_slice() else {
        return serve(|input| Some(serde_json::from_str::<serde_json::Value>(input).is_ok()));
    };
    // A silent rule leaves no span, so it is called through one that does.
    let source = std::fs::read_to_string(path).expect("a grammar")
        + &format!("\nentry_of_the_runner = {{ {rule} }}");
    let pairs = parse(Rule::grammar_rules, &source).expect("one that pest reads");
    let vm = pest_vm::Vm::new(optimize(consume_rules(pairs).expect("and takes")));
    pest::set_call_limit(std::num::NonZeroUsize::new(5_000_000));
    serve(|input| match vm.parse("entry_of_the_runner", input) {
        Ok(pairs) => Some(pairs.as_str().len() == input.len()),
        Err(error) => (!error.variant.message().contains("call limit")).then_some(false),
    });
}
