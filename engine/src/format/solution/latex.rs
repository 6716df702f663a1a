//! A solution as a LaTeX document that needs only `texlive-latex-base` and `texlive-pictures`.

use super::Block;

use crate::format::{latex, tikz};
use crate::steps::Line;
use crate::text::Text;

/// A table is cut into pieces of this many rows, so that it can go on over a page.
const ROWS_PER_PIECE: usize = 36;
/// The width of the text, in ems.
const LINE_WIDTH: f64 = 42.0;

const PREAMBLE: &str = r"\usepackage[margin=2.2cm]{geometry}
\setlength{\parindent}{0pt}
\setlength{\parskip}{4pt}
\raggedright
% A formula on a line of its own, which may break.
\newcommand{\formula}[1]{{\par\leftskip=2em\hangindent=2em\parskip=1pt\relax#1\par}}
% A centred diagram or table, made smaller if the page needs that.
\newsavebox{\content}
\newenvironment{fitted}{\begin{lrbox}{\content}}{\end{lrbox}%
  \ifdim\wd\content>\linewidth\sbox{\content}{\resizebox{\linewidth}{!}{\usebox{\content}}}\fi
  \ifdim\ht\content>0.8\textheight\sbox{\content}{\resizebox{!}{0.8\textheight}{\usebox{\content}}}\fi
  \begin{center}\usebox{\content}\end{center}}
";

/// TeX breaks mathematics only at operators, so a line that is too long is handed over in pieces.
fn breakable(text: &Text) -> String {
    super::pages::lines(text, 1.0, LINE_WIDTH * 0.8).iter().map(latex::set).collect::<Vec<_>>().join("\n")
}

fn table(rows: &[Vec<Text>]) -> String {
    let widest = (LINE_WIDTH / rows[0].len().saturating_sub(1).max(1) as f64).max(10.0);
    let cell = |text: &Text| match &super::pages::lines(text, 1.0, widest)[..] {
        [] | [_] => latex::set(text),
        lines => format!("\\shortstack{{{}}}", lines.iter().map(latex::set).collect::<Vec<_>>().join(" \\\\{} ")),
    };
    let cells: Vec<Vec<String>> = rows.iter().map(|row| row.iter().map(cell).collect()).collect();
    let piece = |body: &[Vec<String>]| {
        format!("\\begin{{fitted}}\n{}\\end{{fitted}}\n", latex::tabular(&[&cells[..1], body].concat()))
    };
    cells[1..].chunks(ROWS_PER_PIECE).map(piece).collect()
}

pub fn write(title: &str, blocks: &[Block<'_>]) -> String {
    let line = |line: &Line| match line {
        Line::Equation(text) => format!("\\formula{{{}}}\n", breakable(text)),
        _ => format!("{}\n\n", breakable(line.text())),
    };
    let block = |block: &Block<'_>| match block {
        Block::Heading(heading) => format!("\\subsection*{{{}}}\n", latex::prose(heading)),
        Block::Step(lines) => lines.iter().map(line).collect::<String>().trim_end().to_owned() + "\n",
        Block::Table(rows) => table(rows),
        Block::Listing(lines) => {
            let lines: String = lines.iter().map(|text| line(&Line::Equation(text.clone()))).collect();
            format!("\\begin{{quote}}\n{lines}\\end{{quote}}\n")
        }
        Block::Picture(scene) => format!("\\begin{{fitted}}\n{}\\end{{fitted}}\n", tikz::picture(scene)),
    };
    let body = blocks.iter().map(block).collect::<Vec<_>>().join("\n");
    let title = latex::prose(title);
    format!(
        "\\documentclass[a4paper]{{article}}\n{}{PREAMBLE}\\begin{{document}}\n\\section*{{{title}}}\n\n{body}\n\\end{{document}}\n",
        tikz::PREAMBLE
    )
}
