struct Colour;

automata_runtime::nfa! {
    struct NoFromStr {
        colour: Colour,
    } = (colour: 'r');

    enum Acting { A = 'a' => |_| (); }
    Machine = 'm';
    struct NoValues(Acting, Machine) = (a: 'a') (m: Machine);

    struct WrongResult(#[with(|text| text.len())] u8) = 'a';

    struct WrongArgument(#[with(u8::from_str_radix)] u8) = 'a';
}

fn main() {}
