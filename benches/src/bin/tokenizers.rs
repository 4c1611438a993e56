//! The patterns by which OpenAI's tiktoken cuts text, beside the engines that take look-around.

use std::hint::black_box;

use automata_benches::inputs::corpus;
use automata_benches::measure::{Row, Work, is_wanted, measure};
use automata_benches::report::{print_means, table};
use automata_benches::sources;
use automata_runtime::{Automaton, nfa};

const TEXT_BYTES: usize = 300_000;

struct Tokenizer {
    name: &'static str,
    pattern: &'static str,
    /// The sum of the ends of the pieces.
    ours: fn(&str) -> u64,
}

macro_rules! tokenizers {
    ($($name:ident = $pattern:literal;)*) => {[$({
        nfa! { #[leftmost_first] Piece = regex($pattern); }
        let ours = |text: &str| Piece::find_iter(text).map(|span| span.end as u64).sum();
        Tokenizer { name: stringify!($name), pattern: $pattern, ours }
    }),*]};
}

const TOKENIZERS: [Tokenizer; 3] = tokenizers! {
    r50k = r"'(?:[sdmt]|ll|ve|re)| ?\p{L}++| ?\p{N}++| ?[^\s\p{L}\p{N}]++|\s++$|\s+(?!\S)|\s";
    cl100k = r"'(?i:[sdmt]|ll|ve|re)|[^\r\n\p{L}\p{N}]?+\p{L}++|\p{N}{1,3}+| ?[^\s\p{L}\p{N}]++[\r\n]*+|\s++$|\s*[\r\n]|\s+(?!\S)|\s";
    o200k = r"[^\r\n\p{L}\p{N}]?[\p{Lu}\p{Lt}\p{Lm}\p{Lo}\p{M}]*[\p{Ll}\p{Lm}\p{Lo}\p{M}]+(?i:'s|'t|'re|'ve|'m|'ll|'d)?|[^\r\n\p{L}\p{N}]?[\p{Lu}\p{Lt}\p{Lm}\p{Lo}\p{M}]+[\p{Ll}\p{Lm}\p{Lo}\p{M}]*(?i:'s|'t|'re|'ve|'m|'ll|'d)?|\p{N}{1,3}| ?[^\s\p{L}\p{N}]+[\r\n/]*|\s*[\r\n]+|\s+(?!\S)|\s+";
};

impl Tokenizer {
    fn row(&self, language: &str, text: &str) -> Option<Row> {
        let name = format!("{}, {language}", self.name);
        is_wanted(&name).then_some(())?;
        let text = (0..=TEXT_BYTES).rev().find_map(|len| text.get(..len))?;
        let fancy = fancy_regex::Regex::new(self.pattern).unwrap();
        let fancy = move || fancy.find_iter(text).map(|found| found.unwrap().end() as u64).sum();
        #[allow(unused_mut, reason = "PCRE2 may not be installed")]
        let mut peers: Vec<(_, Work)> = vec![("fancy-regex", Box::new(fancy))];
        #[cfg(pcre2)]
        peers.extend(self.pcre2(text).map(|work| ("PCRE2", work)));
        Some(measure(&name, text.len(), Box::new(|| (self.ours)(black_box(text))), peers))
    }

    #[cfg(pcre2)]
    fn pcre2<'t>(&self, text: &'t str) -> Option<Work<'t>> {
        let pcre2 = automata_benches::peers::pcre2::Pcre2::new(self.pattern, true)?;
        let after = move |&start: &usize| Some(pcre2.find(text.as_bytes(), start)?.0.end);
        Some(Box::new(move || std::iter::successors(Some(0), after).map(|end| end as u64).sum()))
    }
}

fn main() {
    let texts = [
        ("code", sources::python(TEXT_BYTES)),
        ("English", corpus("sherlock.txt")),
        ("Chinese", corpus("../rebar/haystacks/zh-sampled.txt")),
    ];
    let mut rows = Vec::new();
    for tokenizer in &TOKENIZERS {
        rows.extend(texts.iter().map(|(name, text)| tokenizer.row(name, text.as_ref()?)));
    }
    let rows = table("Tokenizers", rows);
    ["fancy-regex", "PCRE2"].into_iter().for_each(|peer| print_means(&rows, peer));
}
