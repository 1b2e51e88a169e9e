//! The product f₁^s₁⋯f_r^s_r, and what its parameters are called.

use serde::Serialize;

use crate::algebra::{Monomial, Operator, Polynomial, Variable};
use crate::notation::Names;
use crate::question::flags::Variables;
use crate::question::list::{List, ListKeys};
use crate::question::report::{Algebra, Line, Report, Value};
use crate::question::source::{Mistake, Source};
use crate::question::stored::Reader;
use crate::tuple::placed;

pub struct Powers {
    pub list: List,
    /// The parameters, and then the list's variables.
    pub names: Names,
    /// The entries in those.
    shown: Vec<Polynomial>,
}

#[derive(Serialize)]
pub struct PowersKeys<'a> {
    #[serde(flatten)]
    list: ListKeys<'a>,
    parameters: &'a [String],
}

impl Powers {
    pub fn new(list: List) -> Self {
        let (r, variables) = (list.entries.len(), list.names.variables());
        let numbered = |stem: String| (1..=r).map(|j| format!("{stem}{j}")).collect::<Vec<_>>();
        let stems =
            ["s", "t", "sigma"].map(String::from).into_iter().chain((2..).map(|k| "s".repeat(k)));
        let free = stems.map(numbered).find(|own| !own.iter().any(|name| variables.contains(name)));
        let names = Names::new([&free.unwrap_or_default()[..], variables].concat());
        let shown = list.entries.iter().map(|f| placed(f, r, names.dimension())).collect();
        Self { list, names, shown }
    }

    pub fn read(list: &str, variables: &Variables, source: Source) -> Result<Self, Mistake> {
        let list = List::read(list, variables, source)?;
        match list.entries.iter().position(|f| f.is_zero()) {
            Some(j) => Err(Mistake::Invalid(format!(
                "entry {} is zero, and a power of zero has no meaning; leave it out",
                j + 1
            ))),
            None => Ok(Self::new(list)),
        }
    }

    pub fn parameters(&self) -> &[String] {
        &self.names.variables()[..self.shown.len()]
    }

    /// Such as `f1^s1*f2^s2`, with `offset` added to each exponent.
    pub fn text(&self, offset: &str) -> String {
        let power = |(s, j)| match offset {
            "" => format!("f{j}^{s}"),
            _ => format!("f{j}^({s}{offset})"),
        };
        self.parameters().iter().zip(1..).map(power).collect::<Vec<_>>().join("*")
    }

    pub fn report(&self, algebra: Algebra) -> Report<'_> {
        let entries = self.shown.iter().map(|f| Value::Operator(f)).collect();
        Report { names: &self.names, algebra, lines: vec![Line::List("f", entries)] }
    }

    pub fn keys(&self) -> PowersKeys<'_> {
        PowersKeys { list: self.list.keys(), parameters: self.parameters() }
    }

    /// Reads a stored operator, in which only these parameters occur, and no derivation by one.
    pub fn operator(&self, key: &str, text: &str) -> Result<Operator, Mistake> {
        let operator = Reader(&self.names).operator(key, text)?;
        let foreign = || (0..self.shown.len()).map(Variable::D).chain([Variable::S]);
        let is_foreign = |monomial: &Monomial| foreign().any(|own| monomial.exponent(own) > 0);
        if operator.terms().any(|term| is_foreign(term.0)) {
            return Err(Mistake::whole(key, text, "this is no operator of the tuple"));
        }
        Ok(operator)
    }
}
