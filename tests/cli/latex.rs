//! The real LaTeX takes the output as it is, and all of it stays on the page.

use std::fs;
use std::time::Duration;

use assert_cmd::Command;

use crate::{bsato, stdout};

#[test]
#[ignore = "needs LaTeX"]
fn pdflatex_sets_every_result_within_the_page() {
    let variables: Vec<_> = (1..=60).map(|i| format!("W_{i}")).collect();
    let mut questions = [
        "local x^4+y^5+x*y^4 --operator --trace",
        "local x^23+y^29",
        "local 7^300*x-5^200/3^100*y+2^400 --at x=1/3^90",
        "local x+(alpha+y/3+foo)^150",
        "global x^3+y^3+z^3 --operator",
        "points (x^2+y^2-3)^3+(x^3-y-1)^2",
        "points x^2*y^3*(x^2+y-2)",
        "local x*y --at x=sqrt(2),y=i",
        "sweep x^p+y^(p+1)+a*x*y^p --for p=2..3 --for a=0,1/2",
        "sweep x^p+y^q+alpha*(x+y)^9 --for p=2..7 --for q=3,8 --for alpha=-1/3",
        "sweep x^p+y^29 --for p=23 --at y=0",
        "ann x^4+y^5+x*y^4",
        "strata 256*z^3-128*x^2*z^2+144*x*y^2*z+16*x^4*z-27*y^4-4*x^3*y^2",
        "divide 1 --by 1+x/7+y --kind series --precision 9 --trace",
        "divide dx^3 --by (1+x)dx+x --kind dhat --precision 9 --trace",
        "divide x*dx^4 --by (1+x)dx+x --kind mora --trace",
    ]
    .map(String::from)
    .to_vec();
    questions.push(format!("local 1+{}", variables.join("*")));
    // These pass from what fits a line to what does not.
    for k in 2..16 {
        questions.extend([format!("local x^{k}"), format!("local (1+m)^{k}+W_1")]);
        questions.push(format!("local {}", variables[..k].join("+")));
    }
    let written = |question: &String| {
        stdout(&question.split(' ').chain(["--format", "latex"]).collect::<Vec<_>>())
    };
    let mut body: String = questions.iter().map(written).collect();
    let names = format!("name,f\nÉ_6^{{α}} & 5% <\\ 特,x^2\n{},x^3\n", "a long name ".repeat(15));
    let mut batch = bsato(&["batch", "-", "--format", "latex"]);
    body +=
        &String::from_utf8_lossy(&batch.write_stdin(names).assert().success().get_output().stdout);

    let folder = tempfile::tempdir().unwrap();
    for size in ["10pt", "12pt"] {
        let document = format!(
            "\\documentclass[{size}]{{article}}\n\\begin{{document}}\n{body}\\end{{document}}\n"
        );
        fs::write(folder.path().join("results.tex"), document).unwrap();
        let mut latex = Command::new("pdflatex");
        latex.args(["-halt-on-error", "-interaction=nonstopmode", "-draftmode", "results.tex"]);
        let run = latex.current_dir(folder.path()).timeout(Duration::from_secs(120)).assert();
        let log = String::from_utf8_lossy(&run.success().get_output().stdout).into_owned();
        assert!(!log.contains("Overfull"), "{log}");
    }
}
