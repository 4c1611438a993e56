//! Turns a page of the manual, written for the repository, into rustdoc for the runtime crate.
//!
//! | In `docs/` | In rustdoc |
//! |---|---|
//! | `[limits](language.md#limits)` | A link to that heading in the module `manual::language` |
//! | `![a DFA](images/dfa.svg)` | The image itself, as a `data:` URL |
//! | `[an example](../examples/grep.rs)` | The text alone, since the package lacks the file |

use std::fmt::Write;
use std::fs;
use std::path::Path;

/// Rustdoc renames a heading whose id it uses itself, such as `search`, so we set ids of our own.
const ANCHOR_PREFIX: &str = "manual-";

/// The rustdoc of the page `file`, for the package in the folder `package`.
pub fn page(package: &Path, file: &str) -> Result<String, String> {
    // `docs` is a symbolic link, which Cargo follows when it packages. Git on Windows may check
    // it out as a plain file.
    let linked = package.join("docs");
    let folder = if linked.is_dir() { linked } else { package.join("../docs") };
    let read = |file: &str| {
        fs::read_to_string(folder.join(file)).map_err(|why| format!("docs/{file}: {why}"))
    };
    convert(&read(file)?, &read)
}

type Read<'a> = &'a dyn Fn(&str) -> Result<String, String>;

fn convert(markdown: &str, read: Read) -> Result<String, String> {
    let mut rustdoc = String::new();
    // Prose and fenced code take turns.
    for (index, part) in markdown.split("```").enumerate() {
        if index % 2 == 1 {
            write!(rustdoc, "```{part}```").unwrap();
        } else {
            rustdoc += &with_links_converted(&with_anchors(part), read)?;
        }
    }
    Ok(rustdoc)
}

fn with_anchors(prose: &str) -> String {
    let mut anchored = String::new();
    for line in prose.split_inclusive('\n') {
        if line.starts_with("##") {
            let mut id = line.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
            id.retain(|it| it.is_alphanumeric() || it == '-' || it == '_');
            write!(anchored, "<div id=\"{ANCHOR_PREFIX}{id}\"></div>\n\n").unwrap();
        }
        anchored += line;
    }
    anchored
}

fn with_links_converted(prose: &str, read: Read) -> Result<String, String> {
    let (mut converted, mut rest) = (String::new(), prose);
    // The places in `converted` of the brackets that are open, and the backticks of open code.
    let (mut brackets, mut code) = (Vec::new(), None);
    while let Some(next) = rest.chars().next() {
        let mut length = next.len_utf8();
        match (next, code) {
            ('`', _) => {
                length = rest.len() - rest.trim_start_matches('`').len();
                code = if code == Some(length) { None } else { code.or(Some(length)) };
            }
            ('[', None) => brackets.push(converted.len()),
            (']', None) => {
                let link = rest.strip_prefix("](").and_then(|it| it.split_once(')'));
                if let (Some(bracket), Some((target, after))) = (brackets.pop(), link) {
                    match destination(target, read)? {
                        Some(destination) => write!(converted, "]({destination})").unwrap(),
                        None => drop(converted.remove(bracket)),
                    }
                    rest = after;
                    continue;
                }
            }
            _ => {}
        }
        converted += &rest[..length];
        rest = &rest[length..];
    }
    Ok(converted)
}

/// Where a link leads in rustdoc, if anywhere.
fn destination(target: &str, read: Read) -> Result<Option<String>, String> {
    let (file, anchor) = match target.split_once('#') {
        Some((file, heading)) => (file, format!("#{ANCHOR_PREFIX}{heading}")),
        None => (target, String::new()),
    };
    Ok(if file.contains("://") {
        Some(target.to_owned())
    } else if file.starts_with("../") {
        None
    } else if let Some(page) = file.strip_suffix(".md") {
        Some(format!("crate::manual::{}{anchor}", page.replace('-', "_")))
    } else if file.ends_with(".svg") {
        Some(data_url(&read(file)?))
    } else if file.is_empty() {
        Some(anchor)
    } else {
        return Err(format!("`{target}` is neither a page nor an SVG image"));
    })
}

fn data_url(svg: &str) -> String {
    let mut url = String::from("data:image/svg+xml,");
    for byte in svg.bytes() {
        if byte.is_ascii_alphanumeric() || b"-./=".contains(&byte) {
            url.push(byte.into());
        } else {
            write!(url, "%{byte:02X}").unwrap();
        }
    }
    url
}

#[cfg(test)]
mod tests {
    fn convert(markdown: &str) -> String {
        super::convert(markdown, &|_| Ok("<svg é/>".to_owned())).unwrap()
    }

    #[test]
    fn links_lead_to_modules_and_their_headings() {
        assert_eq!(
            convert("[`#[a]`](two-words.md), [b\nc](x.md#search), [d](#e)"),
            "[`#[a]`](crate::manual::two_words), [b\nc](crate::manual::x#manual-search), \
             [d](#manual-e)"
        );
        assert_eq!(
            convert("## And, `not`\n"),
            "<div id=\"manual-and-not\"></div>\n\n## And, `not`\n"
        );
    }

    #[test]
    fn images_are_embedded_and_other_files_are_only_named() {
        assert_eq!(convert("![a](images/a.svg)"), "![a](data:image/svg+xml,%3Csvg%20%C3%A9/%3E)");
        assert_eq!(convert("See [`a.rs`](../examples/a.rs)."), "See `a.rs`.");
    }

    #[test]
    fn code_stays_as_it_is() {
        let code = "`[a](b)`, `` `[a](b) `` and\n```rust\n## [a-z](x)\n```\n";
        assert_eq!(convert(code), code);
    }
}
