//! An action's choice between a token and none.

/// What an action returns to decide whether there is a token at all. It may stand in a `Result`.
///
/// ```
/// use automata_runtime::{Filter, nfa};
///
/// nfa! {
///     #[derive(Debug, PartialEq)]
///     enum Token<'a> {
///         Doc(&'a str) = '#' (_ - '\n')* '\n' => |cursor| match cursor.slice().strip_prefix("#:") {
///             Some(text) => Filter::Emit(text.trim()),
///             None => Filter::Skip,
///         };
///     }
/// }
///
/// assert!(Token::lex("# not\n#: this\n").eq([Ok((Token::Doc("this"), 6..14))]));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Filter<T> {
    /// Gives the token, with this value.
    Emit(T),
    /// Drops the token, as a `skip:` rule does.
    Skip,
}
