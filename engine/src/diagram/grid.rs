//! A uniform grid that finds the rectangles near a place, so that large diagrams are not compared pair by pair.

use super::Rect;

const SMALLEST_CELL: f64 = 120.0;

pub struct Grid {
    area: Rect,
    cell: f64,
    columns: usize,
    rows: usize,
    cells: Vec<Vec<(usize, Rect)>>,
}

impl Grid {
    /// A grid for about `count` rectangles in `area`. Those outside it fall into the cells of its border.
    pub fn new(area: Rect, count: usize) -> Self {
        let count = count.max(1) as f64;
        let cell = (area.area() / count).sqrt().max(area.size().max_side() / count).max(SMALLEST_CELL);
        let (columns, rows) = ((area.width() / cell) as usize + 1, (area.height() / cell) as usize + 1);
        Self { area, cell, columns, rows, cells: vec![Vec::new(); columns * rows] }
    }

    /// A grid of `rects`, numbered in order.
    pub fn of(rects: &[Rect]) -> Self {
        let mut grid = Self::new(super::around(rects.iter().copied()), rects.len());
        rects.iter().enumerate().for_each(|(id, &rect)| grid.insert(id, rect));
        grid
    }

    fn cell_at(&self, x: f64, y: f64) -> usize {
        let along = |offset: f64, cells: usize| ((offset / self.cell) as usize).min(cells - 1);
        along(y - self.area.y0, self.rows) * self.columns + along(x - self.area.x0, self.columns)
    }

    fn cells_of(&self, rect: Rect) -> impl Iterator<Item = usize> + use<> {
        let (first, last, columns) = (self.cell_at(rect.x0, rect.y0), self.cell_at(rect.x1, rect.y1), self.columns);
        (first / columns..=last / columns)
            .flat_map(move |row| row * columns + first % columns..=row * columns + last % columns)
    }

    pub fn insert(&mut self, id: usize, rect: Rect) {
        self.cells_of(rect).for_each(|cell| self.cells[cell].push((id, rect)));
    }

    pub fn remove(&mut self, id: usize, rect: Rect) {
        self.cells_of(rect).for_each(|cell| self.cells[cell].retain(|entry| entry.0 != id));
    }

    /// The ids of the rectangles that overlap `rect`, each once.
    pub fn overlapping(&self, rect: Rect) -> impl Iterator<Item = usize> + '_ {
        self.cells_of(rect).flat_map(move |cell| {
            // A pair is reported by the cell that holds the top left corner of its overlap.
            let here = move |other: &Rect| {
                other.overlaps(rect) && self.cell_at(other.x0.max(rect.x0), other.y0.max(rect.y0)) == cell
            };
            self.cells[cell].iter().filter(move |entry| here(&entry.1)).map(|entry| entry.0)
        })
    }
}
