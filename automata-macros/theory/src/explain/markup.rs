//! Markdown tables that are cut to size, and text that stays text.

use crate::list::ToList;
use crate::notation;

pub const MAX_ROWS: usize = 64;
pub const MAX_COLUMNS: usize = 16;
const MAX_MEMBERS: usize = 24;

pub fn list(items: impl Iterator<Item = String>, len: usize, separator: &str) -> String {
    let more = len
        .checked_sub(MAX_MEMBERS + 1)
        .map(|more| format!("… {} more", notation::count(more + 1)));
    items.take(MAX_MEMBERS).chain(more).to_list().join(separator)
}

/// A table with its columns lined up, so that it also reads well unrendered.
pub fn table(
    headings: &[String],
    rows: impl ExactSizeIterator<Item = Vec<String>>,
    symbol_columns: usize,
) -> String {
    let notes =
        cut(MAX_ROWS, rows.len(), "rows") + &cut(MAX_COLUMNS, symbol_columns, "columns of symbols");
    let mut lines = vec![headings.to_vec()];
    for row in rows.take(MAX_ROWS) {
        lines.push(row);
    }
    aligned(lines, &notes)
}

/// `lines` starts with the headings.
fn aligned(mut lines: Vec<Vec<String>>, notes: &str) -> String {
    let width =
        |column: usize| lines.iter().map(|line| line[column].chars().count()).fold(1, usize::max);
    let widths = (0..lines[0].len()).map(width).to_list();
    lines.insert(1, widths.iter().map(|&width| "-".repeat(width)).to_list());
    let mut text = String::new();
    for line in lines {
        text.extend(line.iter().zip(&widths).map(|(cell, &width)| format!("| {cell:width$} ")));
        text += "|\n";
    }
    text + "\n" + notes
}

pub fn cut(shown: usize, total: usize, what: &str) -> String {
    match total > shown {
        true => format!(
            "This table is cut: it shows the first {shown} of {} {what}.\n\n",
            notation::count(total)
        ),
        false => String::new(),
    }
}

/// A string literal as code, unless it holds something that could end the code or the cell.
pub fn literal(text: &str) -> String {
    let is_plain = text.chars().all(|character| character.is_alphanumeric() || character == '"');
    if is_plain { format!("`{text}`") } else { escaped(text) }
}

/// Escapes what Markdown, HTML or rustdoc's smart punctuation would act on.
pub fn escaped(text: &str) -> String {
    let mut escaped = String::new();
    let mut previous = None;
    for character in text.chars() {
        match character {
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '`' => escaped += "&#96;",
            '\\' | '*' | '_' | '[' | ']' | '|' | '&' | '~' | '"' | '\'' | '$' | '{' | '}' => {
                escaped.extend(['\\', character])
            }
            '-' | '.' if previous == Some(character) => escaped.extend(['\\', character]),
            _ => escaped.push(character),
        }
        previous = Some(character);
    }
    escaped
}

/// Escapes what XML would act on or normalize, and what could start code in Markdown around it.
pub fn xml_escaped(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        match character {
            '<' | '>' | '&' | '"' | '\'' | '`' | '\t' | '\n' | '\r' => {
                escaped += &format!("&#{};", u32::from(character));
            }
            _ => escaped.push(character),
        }
    }
    escaped
}
