//! The real Singular, Macaulay2 and Risa/Asir take the output as it is.

use std::io::Write;
use std::time::Duration;

use assert_cmd::Command;

use crate::stdout;

/// Pairs of variables that clash with a system's words, with the script's labels, or with each other.
#[rustfmt::skip]
const AWKWARD: [[&str; 2]; 14] = [
    ["x", "y"], ["s", "t"], ["f", "b"], ["d", "o"], ["X", "x"], ["P", "u"], ["V", "D"], ["x", "dx"],
    ["ring", "gcd"], ["pi", "Gamma"], ["x_{1,2}", "x'"], ["o1", "zeta"], ["e", "i"], ["if", "p"],
];

const MORA: [&str; 6] = ["divide", "x*dx^2", "--by", "(1+x)dx+x", "--kind", "mora"];

struct System {
    format: &'static str,
    command: &'static [&'static str],
    /// Loads the file `{file}`, and prints the value of `{}`.
    print: &'static str,
    /// The degree of the value called b, the size of the annihilator, the number of strata, and
    /// what is zero if a division's identity holds.
    questions: [&'static str; 4],
}

impl System {
    #[track_caller]
    fn answer(&self, script: &str, question: &str) -> String {
        let [mut loaded, mut file] = [(); 2].map(|()| tempfile::NamedTempFile::new().unwrap());
        write!(loaded, "{script}").unwrap();
        let print = self.print.replace("{file}", loaded.path().to_str().unwrap());
        writeln!(file, "{}", print.replace("{}", question)).unwrap();
        let mut command = Command::new(self.command[0]);
        command.args(&self.command[1..]).arg(file.path()).timeout(Duration::from_secs(120));
        let output = command.output().unwrap();
        String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).trim().to_owned()
    }

    fn takes_every_command(&self) {
        let check = |arguments: &[&str], question: &str, expected: &str| {
            let script = stdout(&[arguments, &["--format", self.format]].concat());
            assert_eq!(self.answer(&script, question), expected, "{script}");
        };
        for [x, y] in AWKWARD {
            let (f, variables) = (format!("{x}^2/3+{y}^3"), format!("{x} {y}"));
            let question = if y == "b" {
                self.questions[0].replace('b', "b1")
            } else {
                self.questions[0].into()
            };
            check(&["local", &f, "--vars", &variables, "--operator", "--trace"], &question, "3");
        }
        check(&["local", "x^100000+y"], self.questions[0], "1");
        check(&["global", "7"], self.questions[0], "0");
        check(&["ann", "x*y"], self.questions[1], "2");
        check(&["strata", "x^2-y^2*z"], self.questions[2], "4");
        for [p, g] in [["x/2", "1+x"], ["dx^2", "(1+x)dx+x"], ["x*dx^2*dy+s", "dx+x*y"]] {
            check(&["divide", p, "--by", g, "--kind", "series", "--trace"], self.questions[3], "0");
        }
    }
}

#[test]
#[ignore = "needs Singular"]
fn singular_takes_every_format_as_it_is() {
    let singular = System {
        format: "singular",
        command: &["Singular", "-q"],
        print: r#"< "{file}"; print({}); quit;"#,
        questions: ["deg(b)", "size(annFs)", "size(strata)", "P-Q[1]*G[1]-R-L"],
    };
    singular.takes_every_command();
    let script =
        stdout(&["divide", "dx^2", "--by", "(1+x)dx+x", "--kind", "dhat", "--format", "singular"]);
    assert_eq!(singular.answer(&script, "P-Q[1]*G[1]-R"), "0");
    let script = stdout(&[&MORA[..], &["--format", "singular"]].concat());
    assert_eq!(singular.answer(&script, "u*P-Q[1]*G[1]-R"), "0");
}

#[test]
#[ignore = "needs Macaulay2"]
fn macaulay2_takes_every_format_as_it_is() {
    let macaulay2 = System {
        format: "m2",
        command: &["M2", "--script"],
        print: r#"load "{file}"; print({})"#,
        questions: ["first degree b", "numgens annFs", "#strata", "P-Q#0*G#0-R-L"],
    };
    macaulay2.takes_every_command();
    let script =
        stdout(&["divide", "dx^2", "--by", "(1+x)dx+x", "--kind", "dhat", "--format", "m2"]);
    assert_eq!(macaulay2.answer(&script, "P-Q#0*G#0-R"), "0");
    let script = stdout(&[&MORA[..], &["--format", "m2"]].concat());
    assert_eq!(macaulay2.answer(&script, "u*P-Q#0*G#0-R"), "0");
}

#[test]
#[ignore = "needs Risa/Asir"]
fn asir_takes_every_format_as_it_is() {
    let asir = System {
        format: "asir",
        command: &["asir", "-quiet", "-f"],
        print: r#"load("{file}")$ print({})$ quit$"#,
        questions: ["deg(B,reverse(V)[0])", "length(AnnFs)", "length(Strata)", "P-Q[0]*G[0]-R-L"],
    };
    asir.takes_every_command();
}
