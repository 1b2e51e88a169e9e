//! Scripts for Singular, Macaulay2 and Risa/Asir.

use super::characters::greek_letter;
use super::names::{self, Names};
use super::printer::{Printer, Style};
use crate::algebra::Variable;

/// The letters to which scripts assign values.
const LABELS: &str = "f b u A G L P Q R";

/// The short and Greek names, and their derivations, that a system keeps for itself.
fn is_reserved(name: &str, style: Style) -> bool {
    let (letters, index) = names::split(name);
    match style {
        Style::Macaulay2 => {
            ["pi", "Gamma", "zeta", "chi", "dd", "do"].contains(&name)
                || (letters == "o" && !index.is_empty())
        }
        Style::Asir => name == "do" || name.starts_with(|c: char| c.is_ascii_uppercase()),
        _ => false,
    }
}

/// Names for the generators, in the order of [`Variable::all`]. A letter or a Greek letter with a
/// number keeps its name unless that is reserved. Any other word might be a command, so it gets
/// a suffix.
pub(super) fn generators(names: &Names, style: Style) -> Vec<String> {
    let is_safe = |name: &str| {
        let (letters, index) = names::split(name);
        (letters.len() == 1 || greek_letter(letters).is_some())
            && index.bytes().all(|c| c.is_ascii_digit())
            && !is_reserved(name, style)
    };
    let mut taken = Vec::new();
    for name in names.variables().iter().map(String::as_str).chain([names.parameter()]) {
        let mut stem: String = name.replace('_', "i").replace('\'', "p");
        if style == Style::Asir {
            stem = stem.to_lowercase();
        }
        let renamed =
            if is_safe(name) { name.to_owned() } else { fresh(&format!("{stem}Var"), &taken) };
        taken.push(renamed);
    }
    let n = names.dimension();
    for i in 0..n {
        let derivation = format!("d{}", taken[i]);
        let suffix = if is_reserved(&derivation, style) { "Var" } else { "" };
        taken.push(fresh(&(derivation + suffix), &taken));
    }
    taken[n..].rotate_left(1);
    taken
}

fn fresh(wanted: &str, taken: &[String]) -> String {
    let numbered = (1..).map(|k| format!("{wanted}{k}"));
    [wanted.to_owned()]
        .into_iter()
        .chain(numbered)
        .find(|name| !taken.contains(name))
        .unwrap_or_default()
}

/// A ring and assignments in it, which the system takes as they are.
pub(crate) struct Script {
    printer: Printer,
    taken: Vec<String>,
    text: String,
}

impl Script {
    /// Starts with the ring Q\[x, s\], or with D\[s\] if there will be derivations.
    pub fn new(names: &Names, style: Style, derivations: bool) -> Self {
        let n = names.dimension();
        let mut script = Self {
            printer: names.printer(style),
            taken: generators(names, style),
            text: String::new(),
        };
        for generator in Variable::all(n) {
            let (old, new) = (names.of(generator), script.printer.generator(generator).to_owned());
            if old != new && (derivations || !matches!(generator, Variable::D(_))) {
                script.comment(&format!("{new} stands for {old}"));
            }
        }
        let ring = script.ring(n, derivations && n > 0);
        script.text += &ring;
        script
    }

    pub fn comment(&mut self, remark: &str) {
        self.text += &match self.printer.style() {
            Style::Singular => format!("// {remark}\n"),
            Style::Macaulay2 => format!("-- {remark}\n"),
            _ => format!("/* {remark} */\n"),
        };
    }

    /// Assigns one element of the ring.
    pub fn element(&mut self, label: &str, value: &str) {
        self.assign("poly", label, &self.in_ring(value));
    }

    /// Assigns a list of elements of the ring: an ideal where the system has them.
    pub fn ideal(&mut self, label: &str, members: &[String]) {
        self.assign("ideal", label, &self.ideal_of(members));
    }

    /// Assigns a list of values, which may come from [`Self::list_of`] and [`Self::ideal_of`].
    pub fn list(&mut self, label: &str, members: &[String]) {
        self.assign("list", label, &self.list_of(members));
    }

    pub fn list_of(&self, members: &[String]) -> String {
        let members = members.join(", ");
        match self.printer.style() {
            Style::Singular => format!("list({members})"),
            Style::Macaulay2 => format!("{{{members}}}"),
            _ => format!("[{members}]"),
        }
    }

    pub fn ideal_of(&self, members: &[String]) -> String {
        let members: Vec<_> = members.iter().map(|member| self.in_ring(member)).collect();
        match self.printer.style() {
            Style::Asir => self.list_of(&members),
            _ if members.is_empty() => format!("ideal({})", self.in_ring("0")),
            _ => format!("ideal({})", members.join(", ")),
        }
    }

    /// A constant would otherwise be a number of the system's, and not an element of the ring.
    pub fn in_ring(&self, value: &str) -> String {
        match self.printer.style() {
            _ if value.contains(char::is_alphabetic) => value.to_owned(),
            Style::Macaulay2 => {
                format!("promote({value}, ring {})", self.printer.generator(Variable::S))
            }
            Style::Singular => format!("poly({value})"),
            _ => value.to_owned(),
        }
    }

    pub fn finish(self) -> String {
        self.text
    }

    fn ring(&mut self, n: usize, derivations: bool) -> String {
        let style = self.printer.style();
        let mut generators = self.taken.clone();
        if style == Style::Macaulay2 {
            // An earlier script may have left a value in the name.
            for name in generators.iter_mut().filter(|name| LABELS.contains(name.as_str())) {
                name.insert_str(0, "symbol ");
            }
        }
        if !derivations {
            generators.drain(n..2 * n);
        }
        let (list, ring) = (generators.join(","), self.label("A"));
        match style {
            Style::Singular if derivations => {
                let ([matrix, algebra], size) =
                    (["C", "D"].map(|name| self.label(name)), 2 * n + 1);
                let entries: String =
                    (1..=n).map(|i| format!(" {matrix}[{i},{}] = 1;", n + i)).collect();
                format!(
                    "ring {ring} = 0,({list}),dp;\nmatrix {matrix}[{size}][{size}];{entries}\n\
                     def {algebra} = nc_algebra(1,{matrix}); setring {algebra};\n"
                )
            }
            Style::Singular => format!("ring {ring} = 0,({list}),dp;\n"),
            Style::Macaulay2 if derivations => {
                let pairs: Vec<_> =
                    (0..n).map(|i| format!("{}=>{}", generators[i], generators[n + i])).collect();
                format!("{ring} = QQ[{list}, WeylAlgebra => {{{}}}];\n", pairs.join(","))
            }
            Style::Macaulay2 => format!("{ring} = QQ[{list}];\n"),
            _ => format!("V = [{list}]$\n"),
        }
    }

    fn assign(&mut self, singular_type: &str, label: &str, value: &str) {
        let label = self.label(label);
        self.text += &match self.printer.style() {
            Style::Singular => format!("{singular_type} {label} = {value};\n"),
            Style::Macaulay2 => format!("{label} = {value};\n"),
            _ => format!("{label} = {value}$\n"),
        };
    }

    /// A name for a value that hides no generator. Risa/Asir's begin with a capital.
    fn label(&mut self, wanted: &str) -> String {
        let mut wanted = wanted.to_owned();
        if self.printer.style() == Style::Asir {
            wanted[..1].make_ascii_uppercase();
        }
        let label = fresh(&wanted, &self.taken);
        self.taken.push(label.clone());
        label
    }
}
