//! The manual is whole, and its lists are those of the tables. `UPDATE_SNAPSHOTS=1` writes the lists anew.

use std::fmt::Write;
use std::path::{Path, PathBuf};

use deltapad_engine::operation::OPERATIONS;
use egui::ModifierNames;

use super::pages::{Block, Line, PAGES, Place};
use crate::window::commands::{ENTRIES, MENUS, tidy_keys};

fn docs() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs")
}

fn links(page: usize) -> Vec<&'static str> {
    let lines = PAGES[page].blocks.iter().flat_map(|block| -> Vec<&Line> {
        match block {
            Block::Paragraph(line) | Block::Item(_, line) => vec![line],
            Block::Table(rows) => rows.iter().flatten().collect(),
            Block::Heading(..) | Block::Code(_) => Vec::new(),
        }
    });
    lines.flatten().filter_map(|span| span.link.as_deref()).collect()
}

#[test]
fn every_page_is_built_in_and_listed_in_the_contents() {
    let names = docs().read_dir().expect("a folder").flatten().filter_map(|entry| entry.file_name().into_string().ok());
    for name in names.filter(|name| name.ends_with(".md")) {
        assert!(Place::default().follow(&name).is_some(), "{name} is not built in");
        assert!(links(0).contains(&format!("docs/{name}").as_str()), "{name} is not in the README");
    }
}

#[test]
fn every_link_leads_somewhere() {
    for page in 0..PAGES.len() {
        for link in links(page).into_iter().filter(|link| !link.starts_with("https://")) {
            assert!(Place { page, ..Place::default() }.follow(link).is_some(), "{link} in {}", PAGES[page].name);
        }
    }
}

/// The page `name` must end in `list`, which starts with its first heading.
fn assert_ends_in(name: &str, list: &str) {
    let path = docs().join(name);
    let page = std::fs::read_to_string(&path).expect("it is read");
    let wanted = format!("{}{list}", page.split_once("\n## ").map_or(&page[..], |parts| parts.0));
    if std::env::var_os("UPDATE_SNAPSHOTS").is_some() {
        std::fs::write(path, wanted).expect("it is written");
    } else {
        assert_eq!(page, wanted, "{name} is out of date");
    }
}

#[test]
fn the_list_of_shortcuts_is_that_of_the_table() {
    let mut list = String::new();
    for menu in MENUS {
        let entries = Vec::from_iter(ENTRIES.iter().filter(|entry| entry.menu == menu && !entry.keys.is_empty()));
        if !entries.is_empty() {
            _ = writeln!(list, "\n## {menu}\n\n| Command | Keys |\n|---|---|");
        }
        for entry in entries {
            let keys = entry.keys.iter().map(|keys| tidy_keys(&keys.format(&ModifierNames::NAMES, false)));
            _ = writeln!(list, "| {} | {} |", entry.title.replace('…', ""), Vec::from_iter(keys).join(", "));
        }
    }
    assert_ends_in("shortcuts.md", &list);
}

#[test]
fn the_list_of_operations_is_that_of_the_table() {
    let mut list = "\n## The list\n\n| Operation | Takes | Does | Methods |\n|---|---|---|---|\n".to_owned();
    for operation in OPERATIONS {
        let kinds = Vec::from_iter(operation.inputs.iter().chain(operation.also).map(|kind| kind.code())).join(", ");
        let methods =
            Vec::from_iter(operation.methods.iter().map(|method| format!("`{}`: {}", method.name, method.title)));
        let count = if operation.operands == 2 { "two of " } else { "" };
        let [title, help, methods] = [operation.title, operation.help, &methods.join("; ")]
            .map(|text| text.replace('|', "\\|").replace('*', "\\*"));
        _ = writeln!(list, "| {title}, `{}` | {count}{kinds} | {help} | {methods} |", operation.name);
    }
    assert_ends_in("operations.md", &list);
}
