//! Small crates that use the runtime from outside, built by Cargo.

use std::path::{Path, PathBuf};
use std::process::Command;

/// The folder of all scratch crates, `target/tmp`. The example `grade` builds there too.
fn home() -> PathBuf {
    std::env::current_exe().unwrap().ancestors().nth(3).unwrap().join("tmp")
}

pub struct Scratch {
    pub folder: PathBuf,
}

pub struct Outcome {
    pub succeeded: bool,
    pub stdout: String,
    pub stderr: String,
}

impl Outcome {
    #[track_caller]
    pub fn unwrap(self) -> String {
        assert!(self.succeeded, "{}{}", self.stdout, self.stderr);
        self.stdout
    }

    #[track_caller]
    pub fn unwrap_err(self) -> String {
        assert!(!self.succeeded, "it should have failed: {}", self.stdout);
        self.stderr
    }
}

impl Scratch {
    /// A crate of edition 2024 with every feature.
    pub fn new(name: &str) -> Self {
        Self::with(name, "2024", r#"features = ["jflap", "diagram"]"#, "")
    }

    /// `options` go into the dependency, and `rest` at the end of the manifest.
    pub fn with(name: &str, edition: &str, options: &str, rest: &str) -> Self {
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
        let scratch = Self { folder: home().join(name) };
        _ = std::fs::remove_dir_all(&scratch.folder);
        let runtime = root.join("automata-runtime");
        let manifest = format!(
            "[package]\nname = {name:?}\nedition = {edition:?}\n[workspace]\n\
             [profile.dev]\ndebug = false\nincremental = false\npanic = 'abort'\n\
             [dependencies]\nautomata-runtime = {{ path = {runtime:?}, {options} }}\n{rest}"
        );
        scratch.write("Cargo.toml", manifest);
        scratch.write("Cargo.lock", std::fs::read(root.join("Cargo.lock")).unwrap());
        scratch
    }

    /// Has this crate and the runtime built as for a release. Another profile would build the
    /// macro again.
    pub fn optimized(self) -> Self {
        let mut manifest = std::fs::read_to_string(self.folder.join("Cargo.toml")).unwrap();
        for package in [
            self.folder.file_name().unwrap(),
            "automata-runtime".as_ref(),
            "automata-kernels".as_ref(),
        ] {
            manifest += &format!(
                "\n[profile.dev.package.{package:?}]\nopt-level = 3\ncodegen-units = 1\n\
                 debug-assertions = false\noverflow-checks = false"
            );
        }
        self.write("Cargo.toml", manifest);
        self
    }

    /// The folder that all scratch crates build into.
    pub fn target() -> PathBuf {
        home().join("target")
    }

    pub fn write(&self, path: &str, content: impl AsRef<[u8]>) -> &Self {
        let path = self.folder.join(path);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, content).unwrap();
        self
    }

    /// Writes a program with these `nfa!` items and this body of `main`.
    pub fn program(&self, items: &str, main: &str) -> &Self {
        let source = format!(
            "#![allow(unused)]\nuse automata_runtime::*;\nnfa! {{ {items} }}\nfn main() {{ {main} }}"
        );
        self.write("src/main.rs", source)
    }

    pub fn cargo(&self, arguments: &str) -> Outcome {
        let output = Command::new(env!("CARGO"))
            .args(["--offline", "--quiet", "--color=never"])
            .args(arguments.split(' '))
            .env("CARGO_TARGET_DIR", Self::target())
            .env("RUSTDOCFLAGS", "-D warnings")
            .current_dir(&self.folder)
            .output()
            .unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Outcome {
            succeeded: output.status.success(),
            stdout: text(output.stdout),
            stderr: text(output.stderr),
        }
    }
}
