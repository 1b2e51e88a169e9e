//! The peers' routines. Each script prints `root R:M` for each root, and then `seconds T`.

use std::io::Write;
use std::process::Command;

use bsato::notation::read_polynomial;

use crate::measure::{Limits, Outcome, measure};
use crate::table::{self, Roots, Row};
use crate::weights;

/// One function of one system, under the name that the table uses.
#[derive(Clone, Copy)]
pub struct Routine {
    pub name: &'static str,
    system: System,
    function: &'static str,
}

#[derive(Clone, Copy)]
pub enum System {
    /// With the package to load.
    Asir(&'static str),
    Singular,
    Macaulay2,
}

/// A row, as the scripts need it.
struct Input<'a> {
    f: &'a str,
    /// Each variable with its coordinate.
    point: Vec<(&'a str, &'a str)>,
    weights: Option<Vec<u64>>,
}

impl Routine {
    pub const ALL: [Self; 8] = [
        Self::new("singular-isolated", System::Singular, "bernstein"),
        Self::new("asir-new-global", System::Asir("nn_ndbf_new.rr"), "bfunction"),
        Self::new("asir-global", System::Asir("nn_ndbf.rr"), "bfunction"),
        Self::new("asir-new-local", System::Asir("nn_ndbf_new.rr"), "bf_local"),
        Self::new("asir-local", System::Asir("nn_ndbf.rr"), "bf_local"),
        Self::new("singular-ann-global", System::Singular, "bfctAnn"),
        Self::new("singular-global", System::Singular, "bfct"),
        Self::new("m2-local", System::Macaulay2, "localBFunction"),
    ];

    const fn new(name: &'static str, system: System, function: &'static str) -> Self {
        Self { name, system, function }
    }

    pub fn is_bf_local(self) -> bool {
        self.function == "bf_local"
    }

    pub fn is_installed(self) -> bool {
        self.system.is_installed()
    }

    pub fn run(self, row: &Row, limits: Limits) -> Outcome {
        let f = read_polynomial(row.f).expect("the table is well formed");
        let given: Vec<_> = row
            .point
            .unwrap_or_default()
            .split(',')
            .filter_map(|entry| entry.split_once('='))
            .collect();
        let coordinate =
            |x: &str| given.iter().find(|entry| entry.0 == x).map_or("0", |entry| entry.1);
        let point = f.names.variables().iter().map(|x| (x.as_str(), coordinate(x))).collect();
        let input = Input { f: row.f, point, weights: weights::find(&f.polynomial) };
        // The global b-function is the local one where f is weighted homogeneous about the point.
        let is_both = input.weights.is_some() && row.point.is_none_or(|point| point == "origin");
        if !is_both && self.name.ends_with("global") != row.point.is_none() {
            return Outcome::Inapplicable;
        }

        let text = match self.system {
            System::Asir(package) => input.for_asir(package, self.function),
            System::Singular => input.for_singular(self.function),
            System::Macaulay2 => input.for_macaulay2(),
        };
        self.system.run(&text, limits)
    }
}

impl System {
    pub fn is_installed(self) -> bool {
        let path = std::env::var_os("PATH").unwrap_or_default();
        std::env::split_paths(&path).any(|folder| folder.join(self.program()[0]).is_file())
    }

    pub fn run(self, text: &str, limits: Limits) -> Outcome {
        let mut script = tempfile::NamedTempFile::new().expect("a temporary file");
        script.write_all(text.as_bytes()).expect("room for a script");
        let mut command = Command::new(self.program()[0]);
        measure(command.args(&self.program()[1..]).arg(script.path()), limits, read)
    }

    fn program(self) -> &'static [&'static str] {
        match self {
            System::Asir(_) => &["asir", "-quiet", "-f"],
            System::Singular => &["Singular", "-q", "--ticks-per-sec=1000000"],
            System::Macaulay2 => &["M2", "--script"],
        }
    }
}

impl Input<'_> {
    fn each(&self, write: impl Fn(&str, &str) -> String) -> String {
        self.point.iter().map(|(x, coordinate)| write(x, coordinate)).collect::<Vec<_>>().join(",")
    }

    fn for_asir(&self, package: &str, function: &str) -> String {
        let weights = self.weights.as_ref().map_or(String::new(), |weights| {
            let pairs =
                self.point.iter().zip(weights).map(|((x, _), weight)| format!("{x},{weight}"));
            format!("|weight=[{}]", pairs.collect::<Vec<_>>().join(","))
        });
        let (point, factors) = match function {
            "bf_local" => (format!(",[{}]", self.each(|x, a| format!("{x},{a}"))), "B"),
            _ => (String::new(), "cdr(fctr(B))"),
        };
        format!(
            r#"load("{package}")$
def timed(F) {{
  T = dcurrenttime(); B = ndbf.{function}(F{point}{weights}); T = dcurrenttime()-T;
  print("");
  for (L = {factors}; L != []; L = cdr(L))
    print("root "+rtostr(-coef(L[0][0],0,s)/coef(L[0][0],1,s))+":"+rtostr(L[0][1]));
  print("seconds "+rtostr(T));
}}
timed({})$
quit$
"#,
            self.f
        )
    }

    fn for_singular(&self, function: &str) -> String {
        let (library, order) =
            if function == "bernstein" { ("gmssing", "ds") } else { ("bfun", "dp") };
        format!(
            r#"LIB "{library}.lib";
ring R = 0,({}),{order};
poly given = {};
map move = R,{};
proc timed(poly F) {{
  int T = rtimer; list B = {function}(F); T = rtimer-T;
  for (int I = 1; I <= ncols(B[1]); I++) {{ print("root "+string(B[1][I])+":"+string(B[2][I])); }}
  print("seconds "+string(T)+"e-6");
}}
timed(move(given));
quit;
"#,
            self.each(|x, _| x.to_owned()),
            self.f,
            self.each(|x, a| format!("{x}+({a})")),
        )
    }

    fn for_macaulay2(&self) -> String {
        format!(
            r#"needsPackage "Dmodules"
R = QQ[{}]; F = {}; P = ideal({});
T = elapsedTiming localBFunction(F, P);
scan(bFunctionRoots T#1, root -> print("root " | toString root));
print("seconds " | toString T#0);
"#,
            self.each(|x, _| x.to_owned()),
            self.f,
            self.each(|x, a| format!("{x}-({a})")),
        )
    }
}

fn read(output: &str) -> Option<(f64, Roots)> {
    let after = |key: &'static str| output.lines().filter_map(move |line| line.strip_prefix(key));
    Some((after("seconds ").next()?.trim().parse().ok()?, table::roots(after("root "))?))
}
