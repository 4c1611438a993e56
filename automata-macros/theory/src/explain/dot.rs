//! Pictures as Graphviz source.

use super::Construction;
use super::picture::{Arrow, Picture, Size};

const SIZE: Size = Size { states: 256, arrows: 2048 };

impl Construction {
    pub fn nfa_dot(&self) -> String {
        dot("nfa", &self.nfa_picture(SIZE))
    }

    pub fn subset_dot(&self) -> String {
        dot("subsets", &self.subset_picture(SIZE))
    }

    pub fn dfa_dot(&self) -> String {
        dot("dfa", &self.dfa_picture(SIZE))
    }
}

/// Nodes go by number, since the names in a file need not be unique.
fn dot(title: &str, picture: &Picture) -> String {
    let mut lines = vec!["rankdir=LR".to_string()];
    lines.extend(picture.note.iter().map(|note| format!("label={}", quoted(note))));
    for (index, node) in picture.nodes.iter().enumerate() {
        let shape = if node.is_accepting { "doublecircle" } else { "circle" };
        lines.push(format!("s{index} [label={}, shape={shape}]", quoted(&node.name)));
        if node.is_start {
            lines.push(format!("start{index} [label=\"\", shape=none, width=0]"));
            lines.push(format!("start{index} -> s{index}"));
        }
    }
    for Arrow { from, to, label } in &picture.arrows {
        lines.push(format!("s{from} -> s{to} [label={}]", quoted(label)));
    }
    format!("digraph {title} {{\n    {};\n}}\n", lines.join(";\n    "))
}

/// Graphviz reads backslash escapes and HTML entities in a label.
fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;"))
}
