//! The command line.

mod advice;
mod arguments;
mod ask;
mod batch;
mod cases;
mod failure;
mod ideal;
mod input;
mod local;
mod render;
mod save;
mod sessions;
mod show;
mod streams;
mod supervisor;
mod values;
mod verify;
mod workbench;

use std::process::ExitCode;

use clap::CommandFactory;

use arguments::{Arguments, Command};
use failure::Result;

/// Runs the `bsato` program on the arguments of this process.
pub fn main() -> ExitCode {
    crate::session::spare_address_space();
    input::arguments().and_then(dispatch).unwrap_or_else(|failure| failure.report())
}

fn dispatch(arguments: Arguments) -> Result<ExitCode> {
    let Some(command) = arguments.command else {
        return workbench::open(arguments.start, arguments.screen);
    };
    match command {
        Command::Demo { file, screen } => return Ok(workbench::tour(file, screen)),
        Command::Batch(arguments) => return batch::run(arguments),
        Command::Sweep(arguments) => return batch::sweep::run(arguments),
        Command::Local(arguments) if arguments.parameters.params.is_some() => {
            cases::run(arguments)?
        }
        Command::Local(arguments) if arguments.meaning.ideal => ideal::run(arguments)?,
        Command::Local(arguments) => local::run(arguments)?,
        Command::Ask(arguments) => ask::run(arguments)?,
        Command::Show(arguments) => show::run(arguments)?,
        Command::Verify(arguments) => verify::run(arguments)?,
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "bsato", &mut script);
            streams::print(script)?;
        }
        Command::Man { folder: Some(folder) } => {
            std::fs::create_dir_all(&folder)
                .and_then(|()| clap_mangen::generate_to(Arguments::command(), &folder))
                .map_err(|error| failure::Failure::file(error.into(), &folder))?;
        }
        Command::Man { folder: None } => {
            let mut page = Vec::new();
            clap_mangen::Man::new(Arguments::command()).render(&mut page)?;
            streams::print(page)?;
        }
    }
    Ok(ExitCode::SUCCESS)
}
