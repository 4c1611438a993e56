//! The other matchers, each set up as its documentation advises.

#[cfg(hyperscan)]
pub mod hyperscan;
#[cfg(pcre2)]
pub mod pcre2;

use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::{Anchored, Input};

pub fn regex(pattern: &str) -> impl Fn(&str) -> bool + use<> {
    let regex = regex::Regex::new(&format!("^(?:{pattern})$")).unwrap();
    move |input| regex.is_match(input)
}

pub fn dense(pattern: &str) -> impl Fn(&str) -> bool + use<> {
    let config = dense::Config::new().start_kind(StartKind::Anchored).minimize(true);
    let dfa = dense::Builder::new().configure(config).build(&format!("(?:{pattern})$")).unwrap();
    move |input| {
        let input = Input::new(input).anchored(Anchored::Yes).earliest(true);
        dfa.try_search_fwd(&input).unwrap().is_some()
    }
}

/// RE#, if it takes the pattern. It finds the longest matches, so its answers must be checked.
pub fn resharp(pattern: &str, is_unicode: bool) -> Option<resharp::Regex> {
    let mode = if is_unicode { resharp::UnicodeMode::Full } else { resharp::UnicodeMode::Ascii };
    let options = resharp::RegexOptions::default().unicode(mode).multiline(false);
    // It reads `_`, `&` and `~` as operators.
    let (mut escaped, mut previous) = (String::new(), ' ');
    for character in pattern.chars() {
        if "_&~".contains(character) && previous != '\\' {
            escaped.push('\\');
        }
        escaped.push(character);
        previous = if previous == '\\' { ' ' } else { character };
    }
    resharp::Regex::with_options(&escaped, options).ok()
}

/// Whether the first token is the whole input.
#[inline]
pub fn logos<'s, T: logos::Logos<'s, Source = str, Extras = ()>>(input: &'s str) -> bool {
    let mut lexer = T::lexer(input);
    matches!(lexer.next(), Some(Ok(_))) && lexer.span().end == input.len()
}
