//! Names and labels, wrapped into lines. The font is monospaced, so their size is known.

use super::geometry::Point;

pub const FONT_SIZE: f64 = 14.0;
pub const LINE_HEIGHT: f64 = 15.0;
const COLUMN_WIDTH: f64 = FONT_SIZE * 0.61;

const MAX_LINES: usize = 6;

pub struct Text {
    pub lines: Vec<String>,
    pub size: Point,
}

impl Text {
    /// The longer a name, the longer its lines, so that it stays about as round as its state.
    pub fn name(name: &str) -> Self {
        Self::wrapped(name, "_, ", (columns(name) * 3).isqrt().clamp(8, 16))
    }

    pub fn label(label: &str) -> Self {
        Self::wrapped(label, " ", 14)
    }

    fn wrapped(text: &str, separators: &str, width: usize) -> Self {
        let mut lines: Vec<String> = Vec::new();
        for word in words(text, separators) {
            match lines.last_mut() {
                Some(line) if columns(line) + columns(word.trim_end()) <= width => *line += word,
                _ => lines.push(word.into()),
            }
        }
        if lines.len() > MAX_LINES {
            lines.truncate(MAX_LINES - 1);
            lines.push("…".into());
        }
        let widest = lines.iter().map(|line| columns(line.trim_end())).max().unwrap_or(0);
        let size = Point { x: widest as f64 * COLUMN_WIDTH, y: lines.len() as f64 * LINE_HEIGHT };
        Self { lines, size }
    }
}

/// Cuts `text` after `separators`, between the humps of a `CamelCase` name, and inside a word that
/// is too long. The symbol `' '` stays whole.
fn words<'a>(text: &'a str, separators: &str) -> Vec<&'a str> {
    const LONGEST: usize = 16;
    let (mut words, mut start, mut length, mut previous) = (Vec::new(), 0, 0, ' ');
    for (offset, next) in text.char_indices() {
        let is_break = separators.contains(previous) && next != ' '
            || previous.is_lowercase() && next.is_uppercase();
        let is_quoted = next == '\'' && text[..offset].ends_with("' ");
        if length > 0 && (is_break && !is_quoted || length >= LONGEST) {
            words.push(&text[start..offset]);
            (start, length) = (offset, 0);
        }
        (length, previous) = (length + 1, next);
    }
    words.push(&text[start..]);
    words
}

/// East Asian characters and emoji take two columns.
fn columns(text: &str) -> usize {
    text.chars().map(|character| if character < '\u{2E80}' { 1 } else { 2 }).sum()
}
