//! The `deltapad` program.
// The Windows packages build it once with a console and once without; `packaging/windows/build` says why.
#![cfg_attr(no_console, windows_subsystem = "windows")]

/// It asks Linux for huge pages. Without them, a third of the time of a large conversion goes into page faults.
#[cfg(target_os = "linux")]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    deltapad::main()
}
