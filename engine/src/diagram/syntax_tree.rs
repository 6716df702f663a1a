//! The syntax tree of a regular expression, as a scene like any other.

use std::sync::Arc;

use super::{Arrow, Curve, EdgeShape, Point, Scene, StateShape, TextBlock};
use crate::machine::{EdgeId, StateId};
use crate::regex::{Regex, Shape};
use crate::text::{Style, Text, math};

const LEVEL: f64 = 72.0;
const GAP: f64 = 16.0;
const SMALLEST_RADIUS: f64 = 18.0;
/// Once there are this many nodes, each further subtree is drawn as an ellipsis.
const MOST_NODES: usize = 600;

fn label(regex: &Regex) -> Text {
    match regex.shape() {
        Shape::Union(_) => math!("+"),
        Shape::Concat(_) => math!("·"),
        Shape::Star(_) => math!("∗"),
        Shape::Optional(_) => math!("?"),
        Shape::Plus(_) => math!("( ){}", Text::styled("+", Style::Superscript)),
        Shape::Power(_, times) => math!("( ){}", Text::styled(times.to_string(), Style::Superscript)),
        _ => regex.text(),
    }
}

impl Scene {
    pub(crate) fn syntax_tree(regex: &Regex) -> Self {
        let mut scene = Self::default();
        scene.add_node(regex, 0.0, &mut 0.0);
        scene.edges.sort_by_key(|edge| edge.id);
        scene
    }

    /// Leaves stand side by side from `left` on, and each operator over the middle of its operands.
    fn add_node(&mut self, regex: &Regex, y: f64, left: &mut f64) -> StateId {
        let (id, is_cut) = (StateId::new(self.states.len()), self.states.len() >= MOST_NODES);
        let is_range = regex.terms().len() > 4
            && regex.text().to_string().starts_with('[')
            && !regex.text().to_string().contains('+');
        let text = Arc::new(TextBlock::centered(
            vec![if is_cut {
                math!("…")
            } else if is_range {
                regex.text()
            } else {
                label(regex)
            }],
            20.0,
        ));
        let radius = SMALLEST_RADIUS.max(text.size.width / 2.0 + 6.0);
        self.states.push(StateShape {
            id,
            center: Point::new(*left + radius, y),
            radius,
            accepting: false,
            divided: false,
            bare: false,
            text,
        });
        let mut children = Vec::new();
        for part in if is_cut || is_range { &[] } else { regex.parts() } {
            let is_last = self.states.len() >= MOST_NODES;
            children.push(self.add_node(part, y + LEVEL + radius - SMALLEST_RADIUS, left));
            if is_last {
                break;
            }
        }
        match children.first().zip(children.last()) {
            Some((first, last)) => {
                self.states[id.index()].center.x =
                    self.states[first.index()].center.x.midpoint(self.states[last.index()].center.x)
            }
            None => *left += 2.0 * radius + GAP,
        }
        for to in children {
            let circle = |state: StateId| (self.states[state.index()].center, self.states[state.index()].radius);
            // Edges end on top of their nodes, so that a wide fan stays clear of the nodes beside them.
            let top = circle(to).0 - super::Vec2::new(0.0, circle(to).1);
            let arrow = Arrow::headless(Curve::between(circle(id), (top, 0.0), 0.0));
            self.edges.push(EdgeShape {
                id: EdgeId { from: id, to },
                arrow,
                bend: 0.0,
                label: Arc::default(),
                label_at: top,
            });
        }
        id
    }
}
