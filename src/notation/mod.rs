//! Text to algebra and back.
//!
//! The readers take polynomials as they are written in papers, in LaTeX and in computer algebra
//! systems. A [`Printer`] writes them for people or for those systems.
//!
//! ```
//! use bsato::notation::{Style, read_operators, read_polynomial};
//!
//! let f = read_polynomial(r"\frac{1}{2}x^2 + y³")?;
//! assert_eq!(f.names.printer(Style::Plain).operator(&f.polynomial), "1/2*x^2+y^3");
//!
//! let read = read_operators(&["dx*x"])?;
//! assert_eq!(read.names.printer(Style::Unicode).operator(&read.operators[0]), "x∂x + 1");
//! # Ok::<(), bsato::notation::ParseError>(())
//! ```

mod characters;
mod comments;
mod error;
mod expand;
mod factored;
mod foreign;
mod frame;
mod guess;
mod labels;
mod lexer;
mod limits;
mod lists;
mod location;
mod names;
mod page;
mod parameters;
mod parser;
mod pasted;
mod printer;
mod product;
mod prose;
mod radicals;
mod ranges;
mod read;
mod scanner;
mod script;
mod several;
mod shape;
mod spelling;
mod stored;
mod style;
mod suffixes;
mod table;
mod template;
#[cfg(test)]
mod tests;
mod token;
mod word;

pub(crate) use comments::{without_comment_lines, without_trailing_comment};
pub use error::ParseError;
pub(crate) use error::{clipped, steers_a_terminal, visible};
pub(crate) use factored::{read_b_function, read_product};
pub(crate) use labels::{Labelled, labelled, write_duration};
pub(crate) use lists::{
    read_number, read_point, read_ranking, read_stored_point, read_variables, read_weights,
    write_point, write_ranking, write_weights,
};
pub(crate) use location::{Location, read_location, write_equations};
pub use names::Names;
pub(crate) use page::{displayed, fits_a_line, latex_text};
pub(crate) use parameters::{
    likely_parameters, place_of_parameter, read_equations, read_parameters,
};
pub(crate) use pasted::{is_keyword, is_script};
pub use printer::Printer;
pub(crate) use printer::terms_as_written;
pub(crate) use ranges::Ranges;
pub use read::{OperatorReading, Reading, read_operators, read_polynomial};
pub(crate) use read::{read_operator, read_operators_in, read_polynomial_in, write_input};
pub(crate) use script::ForeignScript;
pub use several::{ListReading, read_list};
pub(crate) use several::{
    furthest_mistake, read_as_several, read_list_in, read_point_of_list, write_entries,
};
pub(crate) use shape::{Shape, defined_name, possible_names};
pub(crate) use stored::{read_stored, write_stored};
pub use style::Style;
pub(crate) use table::latex_table;
pub(crate) use template::Template;
