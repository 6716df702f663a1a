//! Lines a moving state up with the ones that stay.

use deltapad_engine::diagram::Point;

/// Where the state should stand, and the states that it then lines up with.
/// Besides their rows and columns, it snaps to the middle of two neighbours in its row, and to one more equal step.
pub fn snap(at: Point, others: &[Point], tolerance: f64) -> (Point, Vec<Point>) {
    let nearest = |offset: &dyn Fn(&Point) -> f64| {
        let near = others.iter().filter(|other| offset(other).abs() <= tolerance);
        near.min_by(|a, b| a.distance(at).total_cmp(&b.distance(at))).copied()
    };
    let (column, row) = (nearest(&|other| other.x - at.x), nearest(&|other| other.y - at.y));
    let mut snapped = Point::new(column.map_or(at.x, |other| other.x), row.map_or(at.y, |other| other.y));
    if column.is_none() && row.is_some() {
        let mut xs: Vec<f64> = others.iter().filter(|other| other.y == snapped.y).map(|other| other.x).collect();
        xs.sort_by(f64::total_cmp);
        let even = |pair: &[f64]| [2.0 * pair[0] - pair[1], pair[0].midpoint(pair[1]), 2.0 * pair[1] - pair[0]];
        snapped.x = xs.windows(2).flat_map(even).find(|x| (x - at.x).abs() <= tolerance).unwrap_or(at.x);
    }
    (snapped, column.into_iter().chain(row).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_third_state_snaps_into_the_row_at_an_equal_step() {
        let row = [Point::new(0.0, 0.0), Point::new(150.0, 0.0)];
        assert_eq!(snap(Point::new(296.0, 4.0), &row, 6.0), (Point::new(300.0, 0.0), vec![row[1]]));
        assert_eq!(snap(Point::new(280.0, 40.0), &row, 6.0), (Point::new(280.0, 40.0), vec![]));
    }
}
