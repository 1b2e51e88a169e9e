//! The steps towards a reduced basis, which are the same over either domain.

use crate::basis::plan::Source;
use crate::basis::{Series, Valuation};
use crate::control::Control;
use crate::error::Result;
use crate::kernel::{Domain, Fate, Id, Int, Monomials, Poly, Seed, Terms, Workspace};

pub struct Builder<'a, D: Domain> {
    pub series: Series<'a, D>,
    pub generators: Vec<Poly<D::Coefficient>>,
    pub height: i64,
    pub keeps_lower_terms: bool,
}

impl<'a, D: Domain> Builder<'a, D> {
    pub fn new(
        table: Monomials,
        domain: D,
        generators: &[Terms<Int>],
        valuation: Valuation,
        control: &'a Control,
    ) -> Result<Self> {
        let mut workspace = Workspace::with_table(table, domain, control);
        let generators = generators.iter().map(|terms| workspace.import(&domain.images(terms)));
        let generators = generators.collect::<Result<_>>()?;
        let series = Series::new(workspace, valuation);
        Ok(Self { series, generators, height: 0, keeps_lower_terms: true })
    }

    pub fn reach_past(&mut self, leads: impl Iterator<Item = Id>) {
        self.height = leads.map(|lead| self.series.height(lead) + 1).fold(self.height, i64::max);
    }

    pub fn remainder(&mut self, source: Source) -> Result<Poly<D::Coefficient>> {
        match source {
            Source::Generator(index) => {
                let poly = self.generators[index].clone();
                let Some(&lead) = poly.ids.first() else { return Ok(poly) };
                self.reduce(Seed::Poly(&poly), lead, None)
            }
            Source::Pair(first, second, lcm) => {
                let [first, second] = [first, second].map(|element| self.series.stored(element));
                self.reduce(Seed::Pair(first, second, lcm), lcm, None)
            }
            Source::Element(element) => self.with_reduced_tail(element),
        }
    }

    /// The oldest reducer is preferred, since lengths differ between the domains.
    pub fn add(&mut self, poly: Poly<D::Coefficient>) -> Result<()> {
        let element = self.series.count();
        self.series.push(poly, element as u64);
        let reduced = self.with_reduced_tail(element)?;
        self.series.replace(element, reduced);
        Ok(())
    }

    /// With their tails reduced by all of them.
    pub fn elements(&mut self) -> Result<Vec<Terms<D::Coefficient>>> {
        let count = self.series.count();
        let reduced = |element| {
            self.with_reduced_tail(element).map(|poly| self.series.workspace.export(&poly))
        };
        (0..count).map(reduced).collect()
    }

    fn with_reduced_tail(&mut self, element: usize) -> Result<Poly<D::Coefficient>> {
        let poly = self.series.workspace.elements()[self.series.stored(element)].clone();
        self.reduce(Seed::Poly(&poly), poly.lead(), Some(poly.lead()))
    }

    /// `start` is the seed's leading monomial.
    fn reduce(
        &mut self,
        seed: Seed<D::Coefficient>,
        start: Id,
        spared: Option<Id>,
    ) -> Result<Poly<D::Coefficient>> {
        let level = self.series.workspace.monomials.level(start);
        let depth = self.height - self.series.valuation.per_order() * level as i64;
        self.series.reduce(seed, depth, |monomials, id| match Some(id) == spared {
            true => Some(Fate::Keep),
            false => (!self.keeps_lower_terms && monomials.level(id) < level).then_some(Fate::Drop),
        })
    }
}
