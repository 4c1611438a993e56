//! The arguments of `jflap(...)`.

use crate::error::Error;
use crate::syntax::ExprKind;
use crate::syntax::cursor::Cursor;

/// How to read the ambiguous labels of a JFLAP file.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Labels {
    Literal,
    Informal,
    /// As JFLAP's simulator does.
    Jflap,
}

impl Cursor {
    pub fn jflap_arguments(mut self) -> Result<ExprKind, Error> {
        const EXPECTED: &str = "`labels = literal`, `labels = informal` or `labels = jflap`";
        let path = self.quoted("a path in a string literal")?;
        let mut labels = None;
        if self.eat(",") && !self.is_done() {
            let has_key = self.eat_word("labels") && self.eat("=");
            labels = Some(match self.word() {
                Some("literal") if has_key => Labels::Literal,
                Some("informal") if has_key => Labels::Informal,
                Some("jflap") if has_key => Labels::Jflap,
                _ => return Err(self.expected(EXPECTED)),
            });
            self.advance();
        }
        self.finish("`)`")?;
        Ok(ExprKind::Jflap(path, labels))
    }
}
