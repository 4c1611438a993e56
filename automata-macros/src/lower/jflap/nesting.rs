//! Keeps from the XML parser what would overflow its stack or make it quadratic.

use crate::error::MAX_DEPTH;

/// Markup whose content is not markup.
const OPAQUE: [(&str, &str); 3] = [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>")];

/// The offset of the first tag that is nested too deep or has too many attributes.
/// Broken XML passes, for the parser to describe.
pub fn first_excess(text: &str) -> Option<usize> {
    let (mut rest, mut depth) = (text, 0usize);
    loop {
        rest = &rest[rest.find('<')?..];
        if let Some((open, close)) = OPAQUE.iter().find(|(open, _)| rest.starts_with(open)) {
            rest = rest[open.len()..].split_once(close)?.1;
            continue;
        }
        let (tag, attributes) = tag(rest);
        if tag.starts_with("</") {
            depth = depth.saturating_sub(1);
        } else if !tag.ends_with("/>") {
            depth += 1;
        }
        if depth.max(attributes) > MAX_DEPTH {
            return Some(text.len() - rest.len());
        }
        rest = &rest[tag.len()..];
    }
}

/// The tag that `text` starts with, and how many attributes it has.
fn tag(text: &str) -> (&str, usize) {
    let (mut quote, mut attributes) = (None, 0);
    for (offset, byte) in text.bytes().enumerate() {
        match (quote, byte) {
            (None, b'>') => return (&text[..=offset], attributes),
            (None, b'"' | b'\'') => (quote, attributes) = (Some(byte), attributes + 1),
            _ if quote == Some(byte) => quote = None,
            _ => {}
        }
    }
    (text, attributes)
}
