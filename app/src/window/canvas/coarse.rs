//! A diagram from far away, as one mesh: states are dots, edges are hairlines, and there is no text.

use deltapad_engine::diagram::{Item, Scene};
use egui::{Color32, Mesh, Pos2, Vec2};

use super::paint::{Brush, Stress};

/// How far a drawn arc may stray from the true one, on the screen.
const TOLERANCE: f64 = 0.4;
const CORNERS: u32 = 10;

/// A line that fades to each side, which smooths it with half the corners of a stroke.
fn line(mesh: &mut Mesh, [from, to]: [Pos2; 2], width: f32, color: Color32) {
    let (side, first) = ((to - from).normalized().rot90() * width, mesh.vertices.len() as u32);
    for end in [from, to] {
        mesh.colored_vertex(end - side, Color32::TRANSPARENT);
        mesh.colored_vertex(end, color);
        mesh.colored_vertex(end + side, Color32::TRANSPARENT);
    }
    mesh.indices.extend([0, 1, 3, 1, 3, 4, 1, 2, 4, 2, 4, 5].map(|corner| first + corner));
}

impl Brush<'_> {
    pub(super) fn coarse(&self, scene: &Scene, stress: impl Fn(Item) -> Stress) {
        let (visible, palette, mut mesh) = (self.view.visible(), self.palette, Mesh::default());
        let stressed = |stress: Stress| stress.lit.or((stress.selected || stress.hovered).then_some(palette.accent));
        let pixel = self.painter.pixels_per_point().recip();
        mesh.reserve_vertices(scene.edges.len() * 8 + scene.states.len() * 20);
        mesh.reserve_triangles(scene.edges.len() * 6 + scene.states.len() * 16);
        for edge in scene.edges.iter().filter(|edge| edge.arrow.curve.bounds().overlaps(visible)) {
            let (stress, curve) = (stress(Item::Edge(edge.id)), &edge.arrow.curve);
            let (width, color) =
                stressed(stress).map_or((pixel, palette.muted.gamma_multiply(0.7)), |color| (2.5, color));
            let pieces = if stress.hidden { 0 } else { curve.pieces(TOLERANCE / self.view.zoom) };
            let mut from = self.view.screen(curve.at(0.0));
            for piece in 1..=pieces {
                let to = self.view.screen(curve.at(piece as f64 / pieces as f64));
                line(&mut mesh, [std::mem::replace(&mut from, to), to], width, color);
            }
        }
        let rim: Vec<Vec2> =
            (0..CORNERS).map(|corner| Vec2::angled(corner as f32 * std::f32::consts::TAU / CORNERS as f32)).collect();
        let mut dot = |center: Pos2, radius: f32, color: Color32| {
            let first = mesh.vertices.len() as u32;
            rim.iter().for_each(|&corner| mesh.colored_vertex(center + corner * radius, color));
            mesh.indices.extend((1..CORNERS - 1).flat_map(|corner| [first, first + corner, first + corner + 1]));
        };
        for state in scene.states.iter().filter(|state| state.rect().overlaps(visible)) {
            let (stress, center, radius) = (
                stress(Item::State(state.id)),
                self.view.screen(state.center),
                self.view.scaled(state.radius).max(1.5),
            );
            match stressed(stress) {
                _ if stress.hidden => {}
                Some(color) => dot(center, radius + 2.0, color),
                // An accepting state is solid, and any other is a ring.
                None => {
                    dot(center, radius, palette.text);
                    (!state.accepting).then(|| dot(center, radius - 1.0, palette.surface));
                }
            }
        }
        self.painter.add(mesh);
    }
}
