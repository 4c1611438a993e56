//! Cold build, rebuild and binary size of a one-machine crate, beside logos.

use crate::package::{Package, Profile, medians, runtime};

/// A line of a web server's log, with its time and request taken apart: 15 groups.
const ACCESS_LOG: &str = concat!(
    r"((?:(?:25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9])\.){3}(?:25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9]))",
    r" - ([A-Za-z0-9_.-]+) \[(0[1-9]|[12][0-9]|3[01])/(Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)",
    r"/([0-9]{4}):((?:[01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9]) ([+-][0-9]{4})\] ",
    r#""(GET|HEAD|POST|PUT|DELETE|CONNECT|OPTIONS|TRACE|PATCH) ((?:/(?:[A-Za-z0-9._~-]|%[0-9A-Fa-f]{2})*)+)"#,
    r#"(?:\?([^ "]*))? HTTP/(1\.[01]|2\.0)" ([1-5][0-9]{2}) ([0-9]+|-)"#,
    r#" "((?:[^"\\]|\\.)*)" "((?:[^"\\]|\\.)*)""#,
);
const ACCESS: &str =
    r#"10.0.0.1 - - [01/Jan/2031:12:00:00 +0000] "GET /a?b HTTP/1.1" 200 5 "-" "curl""#;

struct Contender {
    package: Package,
    program: fn(&str) -> String,
}

fn ours(pattern: &str) -> String {
    format!(
        "use automata_runtime::*; nfa! {{ M = regex({pattern:?}); }}
        fn main() {{ println!(\"{{}}\", M::matches(std::env::args().nth(1).unwrap())); }}"
    )
}

/// A struct with a field for each of the pattern's groups.
fn ours_with_captures(pattern: &str) -> String {
    let groups = regex::Regex::new(pattern).unwrap().captures_len() - 1;
    let fields = "Option<&'a str>,".repeat(groups);
    format!(
        "use automata_runtime::*; nfa! {{ #[allow(dead_code)] struct M<'a>({fields}) = regex({pattern:?}); }}
        fn main() {{ println!(\"{{}}\", M::parse(&std::env::args().nth(1).unwrap()).is_ok()); }}"
    )
}

fn logos(pattern: &str) -> String {
    format!(
        "use logos::Logos; #[derive(Logos)] enum M {{ #[regex({pattern:?})] Whole }}
        fn main() {{
            let text = std::env::args().nth(1).unwrap();
            let mut lexer = M::lexer(&text);
            println!(\"{{}}\", matches!(lexer.next(), Some(Ok(_))) && lexer.span().end == text.len());
        }}"
    )
}

fn baseline(_: &str) -> String {
    "fn main() { println!(\"{}\", !std::env::args().nth(1).unwrap().is_empty()); }".into()
}

impl Contender {
    fn new(name: &str, dependency: &str, program: fn(&str) -> String) -> Self {
        Self { package: Package::new(name, dependency), program }
    }

    fn write(&self, pattern: &str) {
        self.package.write(&(self.program)(pattern));
    }

    fn cold_build(&self) -> f64 {
        self.write("[a-z]+");
        self.package.cold_build(Profile::Debug).clock
    }

    /// A debug build after the pattern has changed, so that no incremental result helps.
    fn rebuild(&self, pattern: &str, example: &str) -> f64 {
        self.write("(x)");
        self.package.build(Profile::Debug);
        self.write(pattern);
        let seconds = self.package.build(Profile::Debug).clock;
        assert_eq!(self.package.run(Profile::Debug, example).0, "true\n");
        seconds
    }

    fn size(&self, pattern: &str) -> u64 {
        self.write(pattern);
        self.package.build(Profile::Release);
        self.package.size()
    }
}

pub fn print() {
    let ours = Contender::new("automata", &runtime(), ours);
    let logos = Contender::new("logos", "logos = '0.16'", logos);
    let row = |name: &str, [ours, logos]: [f64; 2]| {
        println!("| {name} | {ours:.2} | {logos:.2} | {:.2} |", logos / ours);
    };
    println!("| Debug build, seconds | automata | logos | × faster |\n|---|--:|--:|--:|");
    row("Cold", medians([&ours, &logos], 7, Contender::cold_build));
    let (address, ones) = (r"\w{1,8}@\w{1,8}", "1".repeat(16));
    for (name, pattern, example) in [
        ("Rebuild, an identifier", "[a-z_][a-z0-9_]*", "a1"),
        ("Rebuild, 256 states", "[01]*1[01]{7}", &*ones),
        ("Rebuild, 4,096 states", "[01]*1[01]{11}", &ones),
        (&format!("Rebuild, `{address}`"), address, "é@я"),
    ] {
        row(name, medians([&ours, &logos], 3, |it| it.rebuild(pattern, example)));
    }
    let [largest] = medians([&ours], 3, |it| it.rebuild("[01]*1[01]{15}", &ones));
    println!("| Rebuild, 65,536 states | {largest:.2} | – | – |");
    let parser = Contender { package: ours.package.clone(), program: ours_with_captures };
    let [record] = medians([&parser], 3, |it| it.rebuild(ACCESS_LOG, ACCESS));
    println!("| Rebuild, 15 groups in {} characters | {record:.2} | – | – |", ACCESS_LOG.len());

    println!("\n| KiB added to a stripped release binary | automata | logos |\n|---|--:|--:|");
    let empty = Contender::new("baseline", "", baseline).size("");
    for pattern in ["[a-z_][a-z0-9_]*", "[01]*1[01]{7}", address] {
        let [ours, logos] =
            [&ours, &logos].map(|contender| contender.size(pattern).saturating_sub(empty) / 1024);
        println!("| `{pattern}` | {ours} | {logos} |");
    }
}
