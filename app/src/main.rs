//! The `deltapad` program.

fn main() -> std::process::ExitCode {
    deltapad::main()
}
