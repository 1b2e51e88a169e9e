fn main() -> std::process::ExitCode {
    bsato::main()
}
