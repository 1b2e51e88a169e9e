//! How time and memory grow along families of polynomials.

use crate::measure::Limits;
use crate::ours::{Method, Threads};
use crate::report::{print_header, print_row};

struct Family {
    title: &'static str,
    parameter: &'static str,
    sizes: &'static [u32],
    member: fn(u32) -> String,
}

const FAMILIES: [Family; 2] = [
    Family {
        title: "x^p+y^(p+1)+x*y^p",
        parameter: "p",
        sizes: &[4, 5, 6, 7, 9, 11, 13, 16, 20, 25, 30],
        member: |p| format!("x^{p}+y^{}+x*y^{p}", p + 1),
    },
    Family {
        title: "x^n+y^2+z^2",
        parameter: "n",
        sizes: &[5, 10, 20, 50, 100, 200, 500, 1000, 10_000],
        member: |n| format!("x^{n}+y^2+z^2"),
    },
];

/// A method is followed until it is first stopped.
pub fn report(methods: &[Method], limits: Limits) {
    println!(
        "Each cell is seconds with one thread, and peak MB. Runs are stopped at {} s.",
        limits.seconds
    );
    for family in FAMILIES {
        println!("\n## {}\n", family.title);
        let titles: Vec<_> = methods.iter().map(Method::to_string).collect();
        print_header(
            &[family.parameter]
                .into_iter()
                .chain(titles.iter().map(String::as_str))
                .collect::<Vec<_>>(),
        );
        let mut running = vec![true; methods.len()];
        for &size in family.sizes {
            let mut cells = vec![size.to_string()];
            for (method, running) in methods.iter().zip(&mut running) {
                let outcome = running.then(|| {
                    method.run(&(family.member)(size), Some("origin"), Threads::One, limits)
                });
                *running = outcome.as_ref().is_some_and(|outcome| outcome.done().is_some());
                cells.push(match outcome {
                    Some(outcome) if *running => {
                        format!("{} s, {} MB", outcome.time(), outcome.memory())
                    }
                    Some(outcome) => outcome.time(),
                    None => String::new(),
                });
            }
            print_row(&cells);
            if !running.contains(&true) {
                break;
            }
        }
    }
}
