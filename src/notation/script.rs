//! Scripts for Singular, Macaulay2 and Risa/Asir.

use super::foreign::{fresh, generators};
use super::scanner::Scanner;
use super::{Names, Printer, Style};
use crate::algebra::Variable;

/// The letters to which scripts assign values.
const LABELS: &str = "f b u G L P Q R";
/// The largest exponent in a Singular ring that does not ask for more.
const SINGULAR_EXPONENT: u64 = 32_767;

/// A ring and assignments in it, which the system takes as they are.
pub(crate) struct ForeignScript {
    printer: Printer,
    /// The generators, and then the labels.
    taken: Vec<String>,
    dimension: usize,
    derivations: bool,
    /// Whether the derivations stand for their symbols.
    commutes: bool,
    text: String,
}

impl ForeignScript {
    /// The last line of a script for Risa/Asir, whose `load` reads up to it and fails without it.
    pub const ASIR_END: &str = "end$\n";

    /// Starts with the ring Q\[x, s\], or with D\[s\] if there will be derivations.
    pub fn new(names: &Names, style: Style, derivations: bool) -> Self {
        let n = names.dimension();
        let mut script = Self {
            printer: names.printer(style),
            taken: generators(names, style),
            dimension: n,
            derivations: derivations && n > 0,
            commutes: false,
            text: String::new(),
        };
        for generator in Variable::all(n) {
            let (old, new) = (names.of(generator), script.printer.generator(generator).to_owned());
            if old != new && (derivations || !matches!(generator, Variable::D(_))) {
                script.comment(&format!("{new} stands for {old}"));
            }
        }
        script
    }

    /// Makes the ring Q\[x, ξ, s\], in which each derivation keeps its name.
    pub fn let_derivations_commute(&mut self) {
        self.commutes = true;
    }

    pub fn comment(&mut self, remark: &str) {
        self.text += &Self::comment_in(self.printer.style(), remark);
    }

    pub fn comment_in(style: Style, remark: &str) -> String {
        match style {
            Style::Singular => format!("// {remark}\n"),
            Style::Macaulay2 => format!("-- {remark}\n"),
            _ => format!("/* {} */\n", remark.replace("*/", "* /")),
        }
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
        let end = if self.printer.style() == Style::Asir { Self::ASIR_END } else { "" };
        self.ring() + &self.text + end
    }

    fn is_weyl_algebra(&self) -> bool {
        self.derivations && !self.commutes
    }

    /// The rings have long names, which no variable of a later script can have.
    fn ring(&self) -> String {
        let (style, n) = (self.printer.style(), self.dimension);
        let mut generators = self.taken[..=2 * n].to_vec();
        if style == Style::Macaulay2 {
            // An earlier script may have left a value in the name.
            for name in generators.iter_mut().filter(|name| LABELS.contains(name.as_str())) {
                name.insert_str(0, "symbol ");
            }
        }
        if !self.derivations {
            generators.drain(n..2 * n);
        }
        let list = generators.join(",");
        match style {
            Style::Singular => self.singular_ring(&list),
            Style::Macaulay2 if self.is_weyl_algebra() => {
                let pairs: Vec<_> =
                    (0..n).map(|i| format!("{}=>{}", generators[i], generators[n + i])).collect();
                format!("weylRing = QQ[{list}, WeylAlgebra => {{{}}}];\n", pairs.join(","))
            }
            Style::Macaulay2 => format!("polyRing = QQ[{list}];\n"),
            _ if self.is_weyl_algebra() => format!(
                "V = [{list}]$\n/* operators have their derivations on the right; * would commute them */\n"
            ),
            _ => format!("V = [{list}]$\n"),
        }
    }

    fn singular_ring(&self, generators: &str) -> String {
        let exponents = self
            .text
            .split('^')
            .skip(1)
            .filter_map(|rest| Scanner::new(rest).digits().parse().ok());
        let order = match exponents.max().filter(|&largest: &u64| largest > SINGULAR_EXPONENT) {
            Some(largest) => format!("(dp,L({}))", 4 * largest),
            None => "dp".to_owned(),
        };
        let ring = format!("ring polyRing = 0,({generators}),{order};\n");
        if !self.is_weyl_algebra() {
            return ring;
        }
        let (n, size) = (self.dimension, 2 * self.dimension + 1);
        let entries: String = (1..=n).map(|i| format!(" brackets[{i},{}] = 1;", n + i)).collect();
        format!(
            "{ring}matrix brackets[{size}][{size}];{entries}\n\
             def weylRing = nc_algebra(1,brackets); setring weylRing;\n"
        )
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
