//! The many code points that stand for one sign or letter.

use unicode_normalization::UnicodeNormalization;

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
const SUBSCRIPTS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];

/// The Greek letters that cannot be taken for Latin ones, under their LaTeX names.
#[rustfmt::skip]
const GREEK: [(&str, char); 37] = [
    ("alpha", 'α'), ("beta", 'β'), ("gamma", 'γ'), ("delta", 'δ'), ("epsilon", 'ε'),
    ("zeta", 'ζ'), ("eta", 'η'), ("theta", 'θ'), ("iota", 'ι'), ("kappa", 'κ'), ("lambda", 'λ'),
    ("mu", 'μ'), ("nu", 'ν'), ("xi", 'ξ'), ("pi", 'π'), ("rho", 'ρ'), ("sigma", 'σ'),
    ("tau", 'τ'), ("upsilon", 'υ'), ("phi", 'φ'), ("chi", 'χ'), ("psi", 'ψ'), ("omega", 'ω'),
    ("varepsilon", 'ϵ'), ("vartheta", 'ϑ'), ("varphi", 'ϕ'), ("Gamma", 'Γ'), ("Delta", 'Δ'),
    ("Theta", 'Θ'), ("Lambda", 'Λ'), ("Xi", 'Ξ'), ("Pi", 'Π'), ("Sigma", 'Σ'), ("Upsilon", 'Υ'),
    ("Phi", 'Φ'), ("Psi", 'Ψ'), ("Omega", 'Ω'),
];

pub fn greek_letter(name: &str) -> Option<char> {
    GREEK.iter().find(|entry| entry.0 == name).map(|entry| entry.1)
}

pub fn greek_name(letter: char) -> Option<&'static str> {
    GREEK.iter().find(|entry| entry.1 == letter).map(|entry| entry.0)
}

/// The plain form of a full-width, mathematical or typographic character. Raised and lowered
/// characters keep their meaning, and so stay as they are.
pub fn folded(c: char) -> char {
    match c {
        _ if c.is_ascii() => c,
        '−' | '‐' | '‑' | '‒' | '–' | '—' | 'ー' | '﹣' => '-',
        '·' | '⋅' | '∙' | '•' | '×' | '∗' | '・' | '\u{2062}' => '*',
        '÷' | '∕' | '⁄' => '/',
        'ˆ' | '∧' => '^',
        '′' | '’' => '\'',
        '、' => ',',
        '。' => '.',
        '“' | '”' => '"',
        '\u{200b}'..='\u{200d}' | '\u{2060}' | '\u{2061}' | '\u{feff}' => ' ',
        _ if raised(c).is_some() || lowered(c).is_some() || greek_name(c).is_some() => c,
        '\u{2100}'..='\u{214f}' if !"ℎℓ\u{2126}".contains(c) => c,
        'µ' | '\u{2100}'..='\u{214f}' | '\u{ff01}'..='\u{ff5e}' | '\u{1d400}'..='\u{1d7ff}' => {
            compatible(c)
        }
        _ => c,
    }
}

/// What a superscript stands for.
pub fn raised(c: char) -> Option<char> {
    let raised = matches!(c, '¹' | '²' | '³' | '⁰'..='ⁿ' | 'ʰ'..='ʸ' | 'ˡ'..='ˣ' | 'ᵃ'..='ᵡ');
    raised.then(|| compatible(c))
}

/// What a subscript stands for.
pub fn lowered(c: char) -> Option<char> {
    matches!(c, '₀'..='₉' | 'ₐ'..='ₜ' | 'ᵢ'..='ᵥ' | 'ⱼ')
        .then(|| compatible(c))
        .filter(char::is_ascii_alphanumeric)
}

/// The numerator and denominator of a character such as ½.
pub fn vulgar_fraction(c: char) -> Option<(u32, u32)> {
    let spelled: String = matches!(c, '¼'..='¾' | '⅐'..='⅞').then(|| c.nfkc().collect())?;
    let (numerator, denominator) = spelled.split_once('⁄')?;
    Some((numerator.parse().ok()?, denominator.parse().ok()?))
}

/// By how much the character changes the depth of brackets.
pub fn bracket_step(c: char) -> i64 {
    i64::from("([{".contains(c)) - i64::from(")]}".contains(c))
}

pub fn superscript(digits: &str) -> String {
    digits.bytes().map(|digit| SUPERSCRIPTS[usize::from(digit - b'0')]).collect()
}

pub fn subscript(digits: &str) -> String {
    digits.bytes().map(|digit| SUBSCRIPTS[usize::from(digit - b'0')]).collect()
}

fn compatible(c: char) -> char {
    c.nfkc().next().unwrap_or(c)
}
