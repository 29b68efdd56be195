//! `calls GRAMMAR RULE INPUT…` prints how many rules pest's VM enters on each input.
use std::sync::atomic::{AtomicU64, Ordering};

static CALLS: AtomicU64 = AtomicU64::new(0);

fn main() {
    let arguments: Vec<String> = std::env::args().collect();
    let source = std::fs::read_to_string(&arguments[1]).expect("a grammar");
    let (_, rules) = pest_meta::parse_and_optimize(&source).expect("one that pest takes");
    let count = Box::new(|_: String, _: &pest::Position<'_>| {
        CALLS.fetch_add(1, Ordering::Relaxed);
        false
    });
    let vm = pest_vm::Vm::new_with_listener(rules, count);
    for input in &arguments[3..] {
        let _ = vm.parse(&arguments[2], input);
        println!("{}", CALLS.swap(0, Ordering::Relaxed));
    }
}
