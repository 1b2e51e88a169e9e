//! The README's picture: the real program in mid-loop, cell for cell.
//!
//! `BSATO_PICTURE=docs/workbench.svg cargo test --release --test workbench picture` renews it.

use std::fmt::Write;

use vt100::{Cell, Color, Screen};

use crate::session::{BSATO, Session, WORKED_EXAMPLE, command};

const COLUMNS: u16 = 132;
const ROWS: u16 = 34;
/// The size of a cell, and the margin around them all.
const WIDTH: u16 = 9;
const HEIGHT: u16 = 18;
const MARGIN: u16 = 12;
const PAPER: &str = "#16181d";

fn ink(cell: &Cell) -> &'static str {
    match cell.fgcolor() {
        Color::Idx(1) => "#f07178",
        Color::Idx(2) => "#8fd67a",
        Color::Idx(5) => "#e58cf0",
        Color::Idx(6) => "#5ccfe6",
        _ if cell.dim() => "#8a919e",
        _ => "#dfe3ea",
    }
}

/// Frames are drawn as paths, since fonts do not join them up. Each starts at the cell's middle.
fn frame_path(symbol: &str) -> Option<&'static str> {
    Some(match symbol {
        "─" | "━" => "m-4.5 0h9",
        "│" | "┃" => "m0-9v18",
        "╭" | "┏" => "m4.5 0h-4.5v9",
        "╮" | "┓" => "m-4.5 0h4.5v9",
        "╰" | "┗" => "m4.5 0h-4.5v-9",
        "╯" | "┛" => "m-4.5 0h4.5v-9",
        _ => return None,
    })
}

fn svg(screen: &Screen) -> Result<String, std::fmt::Error> {
    let (width, height) = (COLUMNS * WIDTH + 2 * MARGIN, ROWS * HEIGHT + 2 * MARGIN);
    let mut out = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 {width} {height}' width='{width}' \
         font-family='DejaVu Sans Mono,Menlo,Consolas,monospace' font-size='15'>\n\
         <title>The bsato workbench at N = 5 of the paper's example</title>\n\
         <rect width='{width}' height='{height}' rx='8' fill='{PAPER}'/>\n"
    );
    let look = |cell: &Cell| (ink(cell), cell.bold(), cell.inverse());
    for row in 0..ROWS {
        let y = MARGIN + row * HEIGHT;
        let cells: Vec<_> = (0..COLUMNS)
            .filter_map(|column| Some((MARGIN + column * WIDTH, screen.cell(row, column)?)))
            .collect();
        for run in cells.chunk_by(|a, b| look(a.1) == look(b.1)) {
            let (mut colour, bold, inverse) = look(run[0].1);
            if inverse {
                let length = run.len() as u16 * WIDTH;
                writeln!(
                    out,
                    "<rect x='{}' y='{y}' width='{length}' height='{HEIGHT}' fill='{colour}'/>",
                    run[0].0
                )?;
                colour = PAPER;
            }
            let mut path = String::new();
            for (x, strokes) in
                run.iter().filter_map(|(x, cell)| Some((x, frame_path(cell.contents())?)))
            {
                write!(path, "M{}.5 {}{strokes}", x + WIDTH / 2, y + HEIGHT / 2)?;
            }
            if !path.is_empty() {
                writeln!(out, "<path d='{path}' fill='none' stroke='{colour}'/>")?;
            }
            // Each word is placed by itself, so that no font can drift off the grid.
            let is_gap = |(_, cell): &(u16, &Cell)| {
                cell.contents().trim().is_empty() || frame_path(cell.contents()).is_some()
            };
            for word in run.split(is_gap).filter(|word| !word.is_empty()) {
                let text: String = word.iter().map(|(_, cell)| cell.contents()).collect();
                let text = text.replace('&', "&amp;").replace('<', "&lt;");
                let weight = if bold { " font-weight='bold'" } else { "" };
                writeln!(
                    out,
                    "<text x='{}' y='{}' fill='{colour}'{weight}>{text}</text>",
                    word[0].0,
                    y + 14
                )?;
            }
        }
    }
    Ok(out + "</svg>\n")
}

#[test]
fn the_picture_shows_the_loop_at_n_5() {
    let home = tempfile::tempdir().unwrap();
    let mut session = Session::start(command(BSATO, &[WORKED_EXAMPLE], home.path()), COLUMNS, ROWS);
    session.wait_for("at the end");
    session.send(&format!("  {}", "j".repeat(6))).wait_for("Normal forms below degree 5");
    session.wait_for_silence();
    let picture = svg(&session.screen()).unwrap();
    assert!(picture.contains("NF(s³)") && picture.contains("appears"), "the loop has ended");
    if let Some(path) = std::env::var_os("BSATO_PICTURE") {
        std::fs::write(path, picture).unwrap();
    }
}
