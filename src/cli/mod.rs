//! The command line.

/// Runs the `bsato` program on the arguments of this process.
pub fn main() -> std::process::ExitCode {
    todo!()
}
