//! Real source files that are found on the machine.

use std::path::{Path, PathBuf};
use std::process::Command;

/// The files with this extension below `root`, in the order of their paths, up to `len` bytes.
fn joined(root: PathBuf, extension: &str, len: usize) -> Option<String> {
    let (mut pending, mut text) = (vec![root], String::new());
    while let Some(path) = pending.pop().filter(|_| text.len() < len) {
        if let Ok(entries) = path.read_dir() {
            let is_wanted =
                |path: &PathBuf| !["site-packages", "test"].iter().any(|it| path.ends_with(it));
            pending.extend(entries.map(|entry| entry.unwrap().path()).filter(is_wanted));
            pending.sort_by(|a, b| b.cmp(a));
        } else if path.extension().is_some_and(|it| it == extension) {
            text += &std::fs::read_to_string(path).unwrap_or_default();
        }
    }
    (!text.is_empty()).then_some(text)
}

/// Python's standard library, without its tests.
pub fn python(len: usize) -> Option<String> {
    let script = "import sysconfig; print(sysconfig.get_path('stdlib'))";
    let output = Command::new("python3").args(["-c", script]).output().ok()?;
    joined(String::from_utf8(output.stdout).ok()?.trim().into(), "py", len)
}

/// The crates in Cargo's registry folder.
pub fn rust(len: usize) -> Option<String> {
    let home = std::env::var_os("CARGO_HOME")
        .map(PathBuf::from)
        .or_else(|| Some(std::env::home_dir()?.join(".cargo")))?;
    joined(home.join("registry/src"), "rs", len)
}

/// The system's C headers.
pub fn c(len: usize) -> Option<String> {
    joined(Path::new("/usr/include/linux").into(), "h", len)
}
