//! Prints each of pest's Unicode rules: its name, then in hexadecimal each code point at which
//! membership changes.
fn main() {
    for name in pest::unicode::unicode_property_names() {
        let Some(contains) = pest::unicode::by_name(name) else {
            continue;
        };
        let mut inside = false;
        print!("{name}");
        for code in 0..=0x11_0000 {
            if char::from_u32(code).is_some_and(&contains) != inside {
                inside = !inside;
                print!(" {code:X}");
            }
        }
        println!();
    }
}
