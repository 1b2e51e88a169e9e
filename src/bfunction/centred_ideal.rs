//! Ann f^s + (f) around a point, as an ideal that can be asked about operators.

use super::site::Site;
use crate::algebra::{Polynomial, Rational};
use crate::basis::GlobalBasis;
use crate::basis::left_ideal::LeftIdeal;
use crate::control::{Control, Watch};
use crate::dmodule::{Annihilator, AnnihilatorAlgorithm, Ideal};
use crate::error::Result;
use crate::kernel::translated;

impl LeftIdeal {
    /// Ann f^s + (f), in coordinates centred at `point`. The order is the one that suits f: for a
    /// fixed one the basis can take a thousand times as long.
    pub fn of_b_function(f: &Polynomial, point: &[Rational], control: &Control) -> Result<Self> {
        let (site, watch) = (Site::new(f, point, control)?, Watch::silent(control));
        let annihilator = Annihilator::new(&site.f, AnnihilatorAlgorithm::default(), watch)?;
        let basis = annihilator.plan_basis(Ideal::Full, watch)?.over_q(watch)?;
        let centre =
            |element| translated(&basis.ring, element, site.point.iter().enumerate(), control);
        let elements = basis.elements.iter().map(centre).collect::<Result<_>>()?;
        Ok(Self::new(f.dimension(), GlobalBasis { elements, ..basis }))
    }
}
