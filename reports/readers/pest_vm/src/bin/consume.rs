//! Runs rules of a pest grammar without compiling it. It shares pest's reader, optimizer and
//! runtime with a derived parser.
//!
//! Standard input is in hexadecimal UTF-8: a line with the grammar, then for each rule a line with
//! its name and its inputs, between spaces.
//! It prints a length and the pairs, or -1, for each input; or `refused:` and the reason.
use pest::iterators::Pair;
use pest_meta::optimizer::{optimize, OptimizedRule};
use pest_meta::parser::{consume_rules, parse, Rule};
use pest_meta::validator::validate_pairs;

/// A silent rule leaves no span, so each rule is called through one of this name.
const ENTRY: &str = "entry_of_the_runner";
const RENAMED: &str = "_of_the_grammar";

fn decode(line: &str) -> String {
    let byte = |i| u8::from_str_radix(&line[i..i + 2], 16).expect("hexadecimal");
    String::from_utf8((0..line.len()).step_by(2).map(byte).collect()).expect("UTF-8")
}

/// A derived parser prefers the grammar's own `NEWLINE` to the built-in one, and the VM does not.
/// So such rules get other names.
fn rename_built_ins(source: &str) -> Result<String, String> {
    let pairs = parse(Rule::grammar_rules, source).map_err(|error| error.to_string())?;
    let shadowing: Vec<&str> = pairs
        .clone()
        .filter_map(|rule| Some(rule.into_inner().next()?.as_str()))
        .filter(|name| *name == "NEWLINE" || name.starts_with("ASCII"))
        .collect();
    let ends: Vec<usize> = pairs
        .flatten()
        .filter(|pair| pair.as_rule() == Rule::identifier && shadowing.contains(&pair.as_str()))
        .map(|pair| pair.as_span().end())
        .collect();
    let mut renamed = source.to_owned();
    for end in ends.into_iter().rev() {
        renamed.insert_str(end, RENAMED);
    }
    Ok(renamed)
}

fn compile(source: &str) -> Result<Vec<OptimizedRule>, String> {
    let source = rename_built_ins(source)?;
    let pairs = parse(Rule::grammar_rules, &source).map_err(|error| error.to_string())?;
    validate_pairs(pairs.clone()).map_err(|errors| errors[0].to_string())?;
    let rules = consume_rules(pairs).map_err(|errors| errors[0].to_string())?;
    Ok(optimize(rules))
}

/// As in testing/trees.h, with a space before each.
fn children(parent: Pair<&str>, input: &str) -> String {
    let mut text = String::new();
    for pair in parent.into_inner() {
        text += &format!(" ({}", pair.as_rule().trim_end_matches(RENAMED));
        #[cfg(feature = "tags")]
        if let Some(tag) = pair.as_node_tag() {
            text += &format!("#{tag}");
        }
        let offset = |bytes| input[..bytes].chars().count();
        let (start, end) = (pair.as_span().start(), pair.as_span().end());
        text += &format!(" {} {}", offset(start), offset(end));
        text += &(children(pair, input) + ")");
    }
    text
}

fn main() {
    let mut lines = std::io::stdin().lines().map(|line| line.expect("a line"));
    let mut source = decode(&lines.next().expect("the grammar"));
    let jobs: Vec<Vec<String>> = lines
        .map(|line| line.split(' ').map(decode).collect())
        .collect();
    for (i, job) in jobs.iter().enumerate() {
        source += &format!("\n{ENTRY}{i} = {{ {} }}", job[0]);
    }
    let vm = match compile(&source) {
        Ok(rules) => pest_vm::Vm::new(rules),
        Err(reason) => return println!("refused: {reason}"),
    };
    for (i, job) in jobs.iter().enumerate() {
        let entry = format!("{ENTRY}{i}");
        for input in &job[1..] {
            match vm.parse(&entry, input).ok().and_then(|mut all| all.next()) {
                Some(pair) => {
                    let length = pair.as_str().chars().count();
                    println!("{length}{}", children(pair, input));
                }
                None => println!("-1"),
            }
        }
    }
}
