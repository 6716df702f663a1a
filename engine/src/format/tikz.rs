//! TikZ that a person can go on editing: the `automata` library, named nodes, `bend left` and `loop above`.

use rustc_hash::FxHashMap;

use super::latex;
use crate::diagram::{EdgeShape, Point, Scene, StateShape, Vec2};
use crate::text::Text;

/// Units of the canvas in a centimetre. At this scale, ten-point type is as large as the text on the canvas.
const UNITS_PER_CM: f64 = 54.0;
/// TeX cannot measure more than 575 cm, so a larger picture is scaled down to this.
const MOST_CM: f64 = 400.0;
/// TikZ's arithmetic overflows on a longer `bend`, so such an edge gets its control points instead.
const LONGEST_BEND_CM: f64 = 20.0;
pub const PREAMBLE: &str = "\\usepackage{tikz}\n\\usetikzlibrary{automata, arrows.meta}\n";

pub fn write(scene: &Scene, snippet: bool) -> String {
    let picture = picture(scene);
    if snippet {
        format!("% In the preamble: {}\n{picture}", PREAMBLE.trim_end().replace('\n', " "))
    } else {
        latex::cropped_document(PREAMBLE, &picture)
    }
}

fn number(value: f64) -> String {
    ((value * 100.0).round() / 100.0 + 0.0).to_string()
}

fn lines(lines: &[Text]) -> String {
    lines.iter().map(latex::set).collect::<Vec<_>>().join(" \\\\ ")
}

/// The side of the compass that `direction` is nearest to, out of `names`, which go anticlockwise from the right.
fn compass(direction: Vec2, names: &[&'static str]) -> &'static str {
    let turns = (-direction.y).atan2(direction.x) / std::f64::consts::TAU;
    names[(turns * names.len() as f64).round().rem_euclid(names.len() as f64) as usize % names.len()]
}

/// The `tikzpicture` of a scene. Its nodes are named after its states.
pub fn picture(scene: &Scene) -> String {
    let bounds = scene.bounds();
    let unit = UNITS_PER_CM.max(bounds.size().max_side() / MOST_CM);
    let origin = scene
        .start
        .and_then(|start| scene.state(start.0))
        .or(scene.states.first())
        .map_or(bounds.origin(), |state| state.center);
    let place =
        |point: Point| format!("({}, {})", number((point.x - origin.x) / unit), number((origin.y - point.y) / unit));
    let mut taken: FxHashMap<String, usize> = FxHashMap::default();
    let node_name = |state: &StateShape| {
        let name: String =
            state.text.lines.iter().take(if state.divided { 1 } else { usize::MAX }).map(Text::to_string).collect();
        let plain = Some(name.replace(|c: char| !c.is_ascii_alphanumeric(), ""))
            .filter(|plain| !plain.is_empty())
            .unwrap_or("s".to_owned());
        match *taken.entry(plain.clone()).and_modify(|count| *count += 1).or_insert(1) {
            1 => plain,
            count => format!("{plain}-{count}"),
        }
    };
    let nodes: Vec<String> = scene.states.iter().map(node_name).collect();
    let usual = scene.states.iter().map(|state| state.radius).fold(f64::INFINITY, f64::min).min(1000.0);
    let size = |radius: f64| format!("minimum size={}cm", number(2.0 * radius / UNITS_PER_CM));
    let mut text = format!(
        "\\begin{{tikzpicture}}[->, >={{Stealth[length=6pt]}}, semithick, auto, initial text=,\n    \
         every state/.style={{{}, inner sep=1pt}}, accepting/.style={{double, double distance=1.4pt, outer sep=1.3pt}}]\n",
        size(usual)
    );
    for (state, node) in scene.states.iter().zip(&nodes) {
        let mut options = state_options(scene, state);
        options.extend((state.radius > usual && !state.bare).then(|| size(state.radius)));
        let label = match &state.text.lines[..] {
            [name, output] if state.divided => {
                format!("{} \\nodepart{{lower}} {}", latex::set(name), latex::set(output))
            }
            all => lines(all),
        };
        let at = if is_listing(scene) { Point::new(state.rect().x0, state.center.y) } else { state.center };
        text += &format!("  \\node{} ({node}) at {} {{{label}}};\n", bracketed(&options), place(at));
    }
    let node = |id| &nodes[scene.states.partition_point(|state| state.id < id)];
    for edge in &scene.edges {
        let (shape, label) = (bracketed(&edge_options(scene, edge, unit)), bracketed(&label_options(edge)));
        let (from, to) = (node(edge.id.from), node(edge.id.to));
        if scene.state(edge.id.from).is_some_and(|state| state.bare) {
            text += &format!("  \\draw[-] ({from}.south) -- ({to}.north);\n");
            continue;
        }
        text += &format!("  \\path ({from}) edge{shape} node{label} {{{}}} ({to});\n", lines(&edge.label.lines));
    }
    for note in &scene.notes {
        let corner = place(note.rect.origin());
        if is_listing(scene) {
            let (width, height) = (number(note.rect.width() / unit), number(note.rect.height() / unit));
            text += &format!(
                "  \\node[draw, anchor=north west, minimum width={width}cm, minimum height={height}cm] at {corner} {{{}}};\n",
                lines(&note.text.lines)
            );
            continue;
        }
        text += &format!(
            "  \\node[draw, very thin, align=left, anchor=north west, font=\\small] at {corner} {{{}}};\n",
            note_lines(&note.text.lines)
        );
    }
    text + "\\end{tikzpicture}\n"
}

/// An empty line needs something on it, or TeX has no line to end.
fn note_lines(lines: &[Text]) -> String {
    let line = |line: &Text| if line.to_string().trim().is_empty() { "\\strut".to_owned() } else { latex::set(line) };
    lines.iter().map(line).collect::<Vec<_>>().join(" \\\\{} ")
}

fn bracketed(options: &[String]) -> String {
    if options.is_empty() { String::new() } else { format!("[{}]", options.join(", ")) }
}

fn is_listing(scene: &Scene) -> bool {
    scene.edges.is_empty() && scene.states.first().is_some_and(|state| state.bare)
}

fn state_options(scene: &Scene, state: &StateShape) -> Vec<String> {
    if state.bare {
        return if is_listing(scene) { vec!["anchor=west".to_owned(), "align=left".to_owned()] } else { Vec::new() };
    }
    let mut options = vec![if state.divided { "state with output" } else { "state" }.to_owned()];
    if let Some((_, arrow)) = scene.start.filter(|start| start.0 == state.id) {
        let from = arrow.curve.at(0.0) - state.center;
        options.push(
            compass(Vec2::new(from.x, from.y * 1.01), &["initial right", "initial above", "initial", "initial below"])
                .to_owned(),
        );
    }
    options.extend(state.accepting.then(|| "accepting".to_owned()));
    options.extend((!state.divided && state.text.lines.len() > 1).then(|| "align=center".to_owned()));
    options
}

fn edge_options(scene: &Scene, edge: &EdgeShape, unit: f64) -> Vec<String> {
    let (Some(from), Some(to)) = (scene.state(edge.id.from), scene.state(edge.id.to)) else { return Vec::new() };
    let curve = edge.arrow.curve;
    if edge.id.is_loop() {
        let mut options = match edge.bend % 90.0 == 0.0 {
            true => vec![
                compass(curve.middle - from.center, &["loop right", "loop above", "loop left", "loop below"])
                    .to_owned(),
            ],
            false => vec![format!("out={}", edge.bend + 15.0), format!("in={}", edge.bend - 15.0), "loop".to_owned()],
        };
        // TikZ makes a loop in proportion to its state, but the layout left only this much room.
        options.extend((from.radius > 34.0).then(|| format!("looseness={}", number(8.0 * 30.0 / from.radius))));
        return options;
    }
    if edge.bend == 0.0 {
        return (!edge.arrow.has_head()).then(|| "-".to_owned()).into_iter().collect();
    }
    // TikZ leaves the rim at the bend angle, with control points 0.3915 of the way; the looseness makes up the height.
    let (chord, leaving) = (to.center - from.center, curve.start - from.center);
    let angle = chord.cross(leaving).atan2(chord.dot(leaving)).abs();
    let rims = curve.end - curve.start;
    let height = (curve.middle - curve.start.midpoint(curve.end)).length();
    let looseness = height / (0.75 * 0.3915 * rims.length() * angle.sin()).max(1e-6);
    if rims.length() > LONGEST_BEND_CM * unit {
        let control = |from: Vec2| {
            format!(
                "+({}:{})",
                (-from.atan2().to_degrees()).round(),
                number(0.3915 * looseness.min(10.0) * rims.length() / unit)
            )
        };
        return vec![format!("controls={} and {}", control(leaving), control(curve.end - to.center))];
    }
    let mut options =
        vec![format!("bend {}={}", if edge.bend > 0.0 { "left" } else { "right" }, angle.to_degrees().round())];
    options.extend(
        (height * (1.0 - 1.0 / looseness).abs() > 5.0).then(|| format!("looseness={}", number(looseness.min(10.0)))),
    );
    options
}

fn label_options(edge: &EdgeShape) -> Vec<String> {
    let curve = edge.arrow.curve;
    let places = (1..20).map(|step| f64::from(step) / 20.0);
    let t = places
        .min_by(|&a, &b| curve.at(a).distance(edge.label_at).total_cmp(&curve.at(b).distance(edge.label_at)))
        .unwrap_or(0.5);
    let mut options = Vec::new();
    if edge.id.is_loop() {
        if edge.bend % 90.0 != 0.0 {
            let sides = ["right", "above right", "above", "above left", "left", "below left", "below", "below right"];
            options.push(compass(edge.label_at - curve.middle, &sides).to_owned());
        }
    } else {
        options.extend((curve.left_at(t).dot(edge.label_at - curve.at(t)) < 0.0).then(|| "swap".to_owned()));
        options.extend(((t - 0.5).abs() > 0.06).then(|| format!("pos={}", number(t))));
    }
    options.extend((edge.label.lines.len() > 1).then(|| "align=center".to_owned()));
    options
}
