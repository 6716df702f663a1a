//! The `deltapad` program.
// The Windows packages build it once with a console and once without; `packaging/windows/build` says why.
#![cfg_attr(no_console, windows_subsystem = "windows")]

fn main() -> std::process::ExitCode {
    deltapad::main()
}
