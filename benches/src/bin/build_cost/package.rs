//! A package of one program, which Cargo builds while it is timed.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

#[derive(Clone, Copy)]
pub enum Profile {
    Debug,
    Release,
}

pub struct Seconds {
    pub clock: f64,
    /// Of all cores together. It is only known on Linux.
    pub processor: f64,
}

#[derive(Clone)]
pub struct Package {
    folder: PathBuf,
}

/// The dependency on this project.
pub fn runtime() -> String {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../automata-runtime");
    format!("automata-runtime.path = {folder:?}")
}

impl Package {
    pub fn new(name: &str, dependency: &str) -> Self {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("target/build-cost").join(name);
        std::fs::create_dir_all(folder.join("src")).unwrap();
        let manifest = format!(
            "[package]\nname = 'probe'\nedition = '2024'\n[workspace]\n\
             [profile.release]\nstrip = true\n[dependencies]\n{dependency}"
        );
        std::fs::write(folder.join("Cargo.toml"), manifest).unwrap();
        Self { folder }
    }

    pub fn write(&self, source: &str) {
        std::fs::write(self.folder.join("src/main.rs"), source).unwrap();
    }

    pub fn build(&self, profile: Profile) -> Seconds {
        match profile {
            Profile::Debug => self.cargo(&["build"]),
            Profile::Release => self.cargo(&["build", "--release"]),
        }
    }

    pub fn cold_build(&self, profile: Profile) -> Seconds {
        self.cargo(&["fetch"]);
        self.cargo(&["clean"]);
        self.build(profile)
    }

    /// What the program prints, and how long it takes.
    pub fn run(&self, profile: Profile, argument: &str) -> (String, Seconds) {
        timed(Command::new(self.binary(profile)).arg(argument))
    }

    /// The bytes of the stripped release binary.
    pub fn size(&self) -> u64 {
        self.binary(Profile::Release).metadata().unwrap().len()
    }

    fn cargo(&self, arguments: &[&str]) -> Seconds {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.arg("--quiet").args(arguments).env_remove("CARGO_TARGET_DIR");
        timed(cargo.current_dir(&self.folder)).1
    }

    fn binary(&self, profile: Profile) -> PathBuf {
        let profile = match profile {
            Profile::Debug => "debug",
            Profile::Release => "release",
        };
        self.folder.join(format!("target/{profile}/probe{}", std::env::consts::EXE_SUFFIX))
    }
}

fn timed(command: &mut Command) -> (String, Seconds) {
    let (start, before) = (Instant::now(), processor_time_of_children());
    let output = command.output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let seconds = Seconds {
        clock: start.elapsed().as_secs_f64(),
        processor: processor_time_of_children() - before,
    };
    (String::from_utf8(output.stdout).unwrap(), seconds)
}

/// `cutime` and `cstime` of proc(5), which count hundredths of a second.
fn processor_time_of_children() -> f64 {
    let Ok(status) = std::fs::read_to_string("/proc/self/stat") else { return f64::NAN };
    let after_name = status.rsplit_once(") ").unwrap().1.split(' ');
    after_name.skip(13).take(2).map(|ticks| ticks.parse::<f64>().unwrap() / 100.0).sum()
}

/// The contenders take turns, so that a slow spell of the machine falls on all of them.
pub fn medians<C, const N: usize>(
    contenders: [&C; N],
    tries: usize,
    measure: impl Fn(&C) -> f64,
) -> [f64; N] {
    let rounds: Vec<_> = (0..tries).map(|_| contenders.map(&measure)).collect();
    std::array::from_fn(|contender| {
        let mut samples: Vec<_> = rounds.iter().map(|round| round[contender]).collect();
        *samples.select_nth_unstable_by(tries / 2, f64::total_cmp).1
    })
}
