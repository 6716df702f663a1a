//! Scenes of text with no circles: parse trees, the rules of a grammar, and tiles.

use std::sync::Arc;

use super::typeset::wrap;
use super::{Arrow, Curve, EdgeShape, NoteShape, Point, Rect, Scene, StateShape, TextBlock, Vec2};
use crate::machine::{Sketch, StateId};
use crate::text::{Text, math};

const TYPE: f64 = 20.0;
const LINE_HEIGHT: f64 = 1.4;
const LISTING_WIDTH: f64 = 560.0;
/// Between the levels of a tree, unless its children spread so wide that their edges would lie nearly flat.
const LEVEL: f64 = 54.0;
const TALLEST_LEVEL: f64 = 130.0;
const GAP: f64 = 18.0;
const GAP_BETWEEN_TREES: f64 = 70.0;

fn shape(at: usize, center: Point, text: TextBlock) -> StateShape {
    let (id, radius) = (StateId::new(at), text.size.height / 2.0);
    StateShape { id, center, radius, accepting: false, divided: false, bare: true, text: Arc::new(text) }
}

impl Scene {
    /// Lines flush left, which break between alternatives.
    pub(crate) fn listing(sketch: &Sketch) -> Self {
        let mut top = 0.0;
        let line = |(at, line): (usize, &Text)| {
            let broken = wrap(line, TYPE, LISTING_WIDTH, |c| c == '|').into_iter().enumerate();
            let lines = broken.map(|(part, line)| if part == 0 { line } else { math!("        {}", line) });
            let text = TextBlock::set(lines.collect(), TYPE, LINE_HEIGHT, 0.0);
            top += text.size.height;
            shape(at, Point::new(text.size.width / 2.0, top - text.size.height / 2.0), text)
        };
        Self {
            states: sketch.states.iter().map(|state| &state.name).enumerate().map(line).collect(),
            ..Self::default()
        }
    }

    /// Dominoes in rows, each under its number. `tiles` has the number, the top and the bottom of each.
    pub(crate) fn tiles(tiles: &[Vec<Text>]) -> Self {
        const HALF: f64 = 40.0;
        let (mut scene, mut corner) = (Self::default(), Point::ZERO);
        for (at, tile) in tiles.iter().enumerate() {
            let block = |part: usize, size: f64| TextBlock::centered(vec![tile[part].clone()], size);
            let (number, words) = (block(0, TYPE * 0.7), [block(1, TYPE), block(2, TYPE)]);
            let width = (words[0].size.width.max(words[1].size.width) + GAP * 1.5).max(HALF * 1.3);
            if corner.x > 0.0 && corner.x + width > LISTING_WIDTH {
                corner = Point::new(0.0, corner.y + 3.2 * HALF);
            }
            scene.states.push(shape(at, corner + Vec2::new(width / 2.0, -GAP * 0.8), number));
            let half = |(text, down): (TextBlock, f64)| NoteShape {
                rect: Rect::from_origin_size(corner + Vec2::new(0.0, down), (width, HALF)),
                text,
            };
            scene.notes.extend(words.into_iter().zip([0.0, HALF]).map(half));
            corner.x += width + GAP;
        }
        scene
    }

    /// Each subtree has a column of its own, so the leaves spell the word from left to right.
    pub(crate) fn forest(sketch: &Sketch) -> Self {
        let texts: Vec<TextBlock> =
            sketch.states.iter().map(|state| TextBlock::centered(vec![state.name.clone()], TYPE)).collect();
        let (count, mut children) = (texts.len(), vec![Vec::new(); texts.len()]);
        sketch.edges.iter().for_each(|edge| children[edge.id.from.index()].push(edge.id.to.index()));
        // How far a subtree reaches to the left and to the right of its root, and where a node is from its parent.
        let (mut reach, mut offset) = (vec![(0.0f64, 0.0f64); count], vec![0.0f64; count]);
        for node in (0..count).rev() {
            let (mut end, half) = (0.0, (texts[node].size.width + GAP) / 2.0);
            for &child in &children[node] {
                offset[child] = end + reach[child].0;
                end = offset[child] + reach[child].1;
            }
            let central = |at: usize| children[node].get(at / 2).map_or(0.0, |&child| offset[child]);
            let middle = central(children[node].len().saturating_sub(1)).midpoint(central(children[node].len()));
            children[node].iter().for_each(|&child| offset[child] -= middle);
            reach[node] = (half.max(middle), half.max(end - middle));
        }
        let (mut places, mut end): (Vec<Option<Point>>, f64) = (vec![None; count], 0.0);
        for node in 0..count {
            let place = *places[node].get_or_insert_with(|| {
                end += reach[node].0 + reach[node].1 + GAP_BETWEEN_TREES;
                Point::new(end - reach[node].1, 0.0)
            });
            let spread = children[node].iter().map(|&child| f64::abs(offset[child])).fold(0.0, f64::max);
            let drop = (LEVEL * 0.7 + spread / 6.0).clamp(LEVEL, TALLEST_LEVEL);
            children[node].iter().for_each(|&child| places[child] = Some(place + Vec2::new(offset[child], drop)));
        }
        let states: Vec<StateShape> =
            texts.into_iter().enumerate().map(|(at, text)| shape(at, places[at].unwrap_or_default(), text)).collect();
        let edge = |id: crate::EdgeId| {
            let end = |state: StateId, side: f64| states[state.index()].center + Vec2::new(0.0, side * TYPE * 0.65);
            let (from, to) = (end(id.from, 1.0), end(id.to, -1.0));
            EdgeShape {
                id,
                arrow: Arrow::headless(Curve::between((from, 0.0), (to, 0.0), 0.0)),
                bend: 0.0,
                label: Arc::default(),
                label_at: to,
            }
        };
        Self { edges: sketch.edges.iter().map(|drawn| edge(drawn.id)).collect(), states, ..Self::default() }
    }
}
