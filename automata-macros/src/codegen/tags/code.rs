//! A tagged DFA as code.
//!
//! Rust has no `goto`, but `break` can leave any block around it. So the code of each state stands
//! just after a block that holds all the earlier states, and a transition forwards is a `break`.
//! One backwards goes round an outer loop.
//!
//! ```text
//! 'back: loop {
//!     's2: {
//!         's1: {
//!             if resume == 1 { break 's1 }
//!             /* state 0 */  match input.get(at) { Some(b'a') => { at += 1; break 's1 } … }
//!         }
//!         /* state 1 */  match input.get(at) { Some(b'=') => { r1 = at; at += 1; break 's2 } … }
//!     }
//!     /* state 2 */  match input.get(at) { Some(b',') => { at += 1; resume = 1; continue 'back } … }
//! }
//! ```

use proc_macro2::{Ident, Literal, Punct, Spacing, TokenStream, TokenTree};
use quote::{format_ident, quote, quote_spanned};

use crate::automaton::{ActionId, Assignment, Mode, RegisterId, StateId, SymbolSet, TaggedDfa};
use crate::codegen::hygienic;
use crate::codegen::statics::{Statics, number};
use crate::codegen::tables::mode_path;
use crate::list::ToList;
use crate::plan::tagging::{Arrow, Block, ByteRange, in_sequence};

/// A run that only so many bytes can end is read a word at a time.
const MAX_STOPS: usize = 3;

pub fn body(dfa: &TaggedDfa, mode: Mode, blocks: &[Block], statics: &mut Statics) -> TokenStream {
    let mut places = vec![0; dfa.len()];
    blocks.iter().enumerate().for_each(|(place, block)| places[block.state.index()] = place);
    let mut writer =
        Writer { dfa, mode, places, sets: Vec::new(), resumed: Vec::new(), needs_classes: false };
    let states = blocks.iter().map(|block| writer.state(block)).to_list();

    let resumptions = writer.resumed.iter().filter(|&&place| place > 0).map(|&place| {
        let (place, label) = (number(place), label(&format!("s{place}")));
        quote_spanned!(hygienic()=> if resume == #place { break #label; })
    });
    let mut code: TokenStream = resumptions.collect();
    for (place, state) in states.into_iter().enumerate() {
        let label = label(&format!("s{place}"));
        code = if place == 0 {
            quote_spanned!(hygienic()=> #code #state)
        } else {
            quote_spanned!(hygienic()=> #label: { #code } #state)
        };
    }
    if !writer.resumed.is_empty() {
        let back = label("back");
        code = quote_spanned!(hygienic()=> let mut resume = 0u8; #back: loop { #code });
    }

    for (index, sets) in writer.sets.chunks(8).enumerate() {
        let bits =
            |byte| sets.iter().rev().fold(0, |bits, set| bits << 1 | u8::from(set.contains(byte)));
        statics.aligned(&format!("SETS_{index}"), &(0..256).map(bits).to_list());
    }
    let classes = writer.needs_classes.then(|| super::classes(&dfa.classes, mode, statics));
    let classes = classes
        .map(|classes| quote_spanned!(hygienic()=> const CLASSES_OF: rt::Classes = #classes;));
    let registers = (1..=dfa.registers).map(|index| register(RegisterId::new(index)));
    quote_spanned! {hygienic()=>
        #classes
        let (input, mut at) = (known.bytes().get(..span.end)?, span.start);
        #(let mut #registers = rt::ABSENT;)*
        #code
    }
}

struct Writer<'d> {
    dfa: &'d TaggedDfa,
    mode: Mode,
    /// The place of each state among the blocks.
    places: Vec<usize>,
    /// The sets of bytes that are tested by a bit in a table.
    sets: Vec<SymbolSet>,
    /// The places that a transition leads back to.
    resumed: Vec<usize>,
    needs_classes: bool,
}

impl Writer<'_> {
    fn state(&mut self, Block { state, arrows, ending }: &Block) -> TokenStream {
        let (mut skip, mut arms, mut loops) = (None, TokenStream::new(), false);
        for arrow in arrows {
            let is_loop = arrow.target == *state;
            let is_skipped = is_loop && arrow.action == ActionId::NOTHING && arrow.then.is_empty();
            loops |= is_loop && (!is_skipped || !arrow.wide.is_empty());
            if arrow.bytes.is_empty() {
                continue;
            } else if is_skipped {
                skip = Some(self.skip(arrow));
                continue;
            }
            let (test, transition) =
                (self.test(&arrow.bytes), self.transition(*state, arrow, &number(1).into()));
            arms.extend(quote_spanned!(hygienic()=> #test => { #transition }));
        }
        arms.extend(self.wide_arm(*state, arrows));
        if let Some(action) = ending {
            let assignments = self.assignments(*action);
            let tags = (1..=self.dfa.tags).map(|index| register(RegisterId::new(index)));
            arms.extend(
                quote_spanned!(hygienic()=> None => { #assignments return Some([#(#tags),*]); }),
            );
        }
        let step =
            quote_spanned!(hygienic()=> #skip match input.get(at) { #arms _ => return None });
        if loops { quote_spanned!(hygienic()=> loop { #step }) } else { step }
    }

    /// Moves past a run of the arrow's bytes.
    fn skip(&mut self, arrow @ Arrow { bytes, .. }: &Arrow) -> TokenStream {
        let last = self.mode.last_one_byte_symbol();
        let stops = (0..=last).filter(|&byte| !bytes.contains(byte.into())).to_list();
        if stops.len() <= MAX_STOPS {
            let stops = stops.into_iter().map(Literal::byte_character);
            // In valid UTF-8, a run that any longer character goes on with is one of bytes.
            let mode = match self.has_all_wide(arrow) {
                true => {
                    quote_spanned!(hygienic()=> if known.is_text() { rt::Mode::Bytes } else { rt::Mode::Text })
                }
                false => mode_path(self.mode),
            };
            return quote_spanned!(hygienic()=> at = rt::skip_until(#mode, input, at, [#(#stops),*]););
        }
        let (sets, bit) = self.set(bytes);
        quote_spanned!(hygienic()=> at = rt::skip_set(input, at, &#sets.0, #bit);)
    }

    /// The arm for the characters beyond ASCII. Most states treat them all alike.
    fn wide_arm(&mut self, state: StateId, arrows: &[Arrow]) -> Option<TokenStream> {
        let wide = arrows.iter().filter(|arrow| !arrow.wide.is_empty()).to_list();
        let len = Ident::new("len", hygienic()).into();
        let body = if self.has_all_wide(wide.first()?) {
            let transition = self.transition(state, wide[0], &len);
            quote_spanned!(hygienic()=> { let len = rt::character_len(input, at)?; #transition })
        } else {
            self.needs_classes = true;
            let arms = wide.iter().map(|arrow| {
                let (classes, transition) = (
                    arrow.wide.iter().map(|class| number(class.0)),
                    self.transition(state, arrow, &len),
                );
                quote_spanned!(hygienic()=> (#(#classes)|*, len) => { #transition })
            });
            quote_spanned!(hygienic()=> match CLASSES_OF.at(rt::Mode::Text, input, at)? { #(#arms)* _ => return None },)
        };
        Some(quote_spanned!(hygienic()=> Some(0x80..) => #body))
    }

    /// Whether every character beyond ASCII takes this arrow.
    fn has_all_wide(&self, arrow: &Arrow) -> bool {
        let beyond_ascii =
            |class: &SymbolSet| class.len() - class.intersection(&SymbolSet::of([(0, 0x7F)])).len();
        let mut characters = 0;
        for class in &arrow.wide {
            characters += beyond_ascii(&self.dfa.classes[class.index()]);
        }
        characters == beyond_ascii(&Mode::Text.all_symbols())
    }

    /// Several ranges would be several branches, and which one a byte takes is anyone's guess.
    fn test(&mut self, bytes: &SymbolSet) -> TokenStream {
        if let [(first, last)] = *bytes.ranges() {
            let [first, last] = [first, last].map(|byte| Literal::byte_character(byte as u8));
            return quote_spanned!(hygienic()=> Some(#first..=#last));
        }
        let (sets, bit) = self.set(bytes);
        quote_spanned!(hygienic()=> Some(&byte) if #sets.0[byte as usize] & #bit != 0)
    }

    /// The table and the bit for a set of bytes.
    fn set(&mut self, bytes: &SymbolSet) -> (Ident, Literal) {
        let index = self.sets.iter().position(|known| known == bytes).unwrap_or(self.sets.len());
        self.sets.extend((index == self.sets.len()).then(|| bytes.clone()));
        (format_ident!("SETS_{}", index / 8, span = hygienic()), number(1 << (index % 8)))
    }

    fn transition(&mut self, from: StateId, arrow: &Arrow, len: &TokenTree) -> TokenStream {
        let (from, to) = (self.places[from.index()], self.places[arrow.target.index()]);
        let jump = if to > from {
            let label = label(&format!("s{to}"));
            quote_spanned!(hygienic()=> break #label;)
        } else if to < from {
            self.resumed.extend((!self.resumed.contains(&to)).then_some(to));
            let (place, back) = (number(to), label("back"));
            quote_spanned!(hygienic()=> resume = #place; continue #back;)
        } else {
            TokenStream::new()
        };
        let assignments = self.assignments(arrow.action);
        let then = (!arrow.then.is_empty()).then(|| {
            let (fits, len) = (
                fits(
                    &quote_spanned!(hygienic()=> rt),
                    &quote_spanned!(hygienic()=> input, at),
                    &arrow.then,
                ),
                number(arrow.then.len()),
            );
            quote_spanned!(hygienic()=> if !(#fits) { return None; } at += #len;)
        });
        quote_spanned!(hygienic()=> #assignments at += #len; #then #jump)
    }

    fn assignments(&self, action: ActionId) -> TokenStream {
        let sequence = in_sequence(self.dfa.action(action), RegisterId::new(self.dfa.registers));
        let statement = |Assignment { target, source }| {
            let (target, source) = (register(target), register(source));
            quote_spanned!(hygienic()=> #target = #source;)
        };
        sequence.into_iter().map(statement).collect()
    }
}

/// Whether the input has bytes of these ranges. `place` is the input, a comma and an offset in it.
pub fn fits(runtime: &TokenStream, place: &TokenStream, ranges: &[ByteRange]) -> TokenStream {
    let mut test = TokenStream::new();
    for (index, word) in ranges.chunks(8).enumerate() {
        let (mut lows, mut highs) = (Vec::new(), Vec::new());
        for &(low, high) in word {
            lows.push(low);
            highs.push(high);
        }
        let (lows, highs) = (Literal::byte_string(&lows), Literal::byte_string(&highs));
        let (and, distance) = ((index > 0).then(|| quote!(&&)), number(index * 8));
        test.extend(
            quote_spanned!(hygienic()=> #and #runtime::fits(#place + #distance, #lows, #highs)),
        );
    }
    test
}

fn register(register: RegisterId) -> Ident {
    match register {
        RegisterId::POSITION => Ident::new("at", hygienic()),
        _ => format_ident!("r{}", register.0, span = hygienic()),
    }
}

fn label(name: &str) -> TokenStream {
    let mut apostrophe = Punct::new('\'', Spacing::Joint);
    apostrophe.set_span(hygienic());
    [TokenTree::from(apostrophe), Ident::new(name, hygienic()).into()].into_iter().collect()
}
