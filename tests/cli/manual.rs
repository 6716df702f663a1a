//! The manual's commands, run as they are written.
//!
//! A block marked `file=NAME` is saved under that name. In a `console` block, a line that starts with `$` is run, and
//! must print the lines under it.

use std::path::Path;

use crate::{Folder, PROGRAM};

const COMMAND_LINE: &str = include_str!("../../docs/command-line.md");

/// The fenced blocks of a page, each with what follows its opening fence.
fn blocks(page: &str) -> impl Iterator<Item = (&str, &str)> {
    page.split("```").skip(1).step_by(2).filter_map(|block| block.split_once('\n'))
}

fn subcommands() -> Vec<String> {
    let help = Folder::new().deltapad("--help");
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    listed.filter_map(|line| line.split_whitespace().next()).filter(|name| *name != "help").map(str::to_owned).collect()
}

fn flags(text: &str) -> Vec<&str> {
    let words = text.split(|c: char| !c.is_ascii_alphabetic() && c != '-');
    words.filter(|word| word.starts_with("--") && word.ends_with(char::is_alphabetic)).collect()
}

#[test]
fn every_documented_command_prints_what_the_page_shows() {
    let docs = Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs").read_dir().expect("a folder");
    let pages = Vec::from_iter(docs.flatten().filter_map(|entry| std::fs::read_to_string(entry.path()).ok()));
    let mut commands = 0;
    for page in &pages {
        let folder = Folder::new();
        for (info, text) in blocks(page) {
            if let Some((_, name)) = info.split_once("file=") {
                std::fs::create_dir_all(folder.0.path().join(name).with_file_name("")).expect("its folder is made");
                folder.write(name, text);
                assert_eq!(folder.try_deltapad(&format!("info {name}"), "").err, "", "{name}");
            }
            assert!(info == "console" || !text.contains("deltapad "), "this would not be run: {text}");
            for exchange in text.split("$ deltapad ").skip(1).filter(|_| info == "console") {
                let (line, shown) = exchange.split_once('\n').expect("a whole line");
                let printed = folder.try_deltapad(line, "");
                assert_eq!((printed.out.replace('\\', "/").as_str(), printed.err.as_str()), (shown, ""), "{line}");
                commands += 1;
            }
        }
    }
    assert!(commands >= subcommands().len() / 2);
}

#[test]
fn the_page_has_every_subcommand_and_flag_and_no_other() {
    let (folder, mut known) = (Folder::new(), String::new());
    for name in subcommands() {
        assert!(COMMAND_LINE.contains(&format!("`{name}")), "{name}");
        known += &folder.deltapad(&format!("{name} --help"));
    }
    let (known, documented) = (flags(&known), flags(COMMAND_LINE));
    let is_documented = |flag: &&str| documented.contains(flag) || ["--help", "--output"].contains(flag);
    assert_eq!(known.iter().find(|flag| !is_documented(flag)), None);
    assert_eq!(documented.iter().find(|flag| !known.contains(flag)), None);
}

#[test]
fn man_pages_and_completions_have_every_subcommand() {
    let folder = Folder::new();
    folder.deltapad("man .");
    let scripts = ["bash", "zsh", "fish", "powershell"].map(|shell| folder.tool(PROGRAM, &["completions", shell]));
    for name in subcommands() {
        assert!(folder.read(&format!("deltapad-{name}.1")).contains(".SH SYNOPSIS"), "{name}");
        assert!(scripts.iter().all(|script| script.contains(&name)), "{name}");
    }
    let refused = folder.try_deltapad("man nowhere", "");
    assert!(refused.status == 2 && refused.err.contains("nowhere: cannot be written"), "{}", refused.err);
}
