use rand::{rngs::StdRng, seq::IndexedRandom, SeedableRng};
use std::collections::BTreeMap;

pub type Cell = (i32, i32);

pub const WIDTH: i32 = 25;
pub const HEIGHT: i32 = 10;

/// Each cell with the one that it was dug from. These form a tree, so there is
/// exactly one way between any two.
pub struct Maze(pub BTreeMap<Cell, Cell>);

impl Maze {
    /// Digs on at random, and backs up at each dead end.
    pub fn dig(seed: u32) -> Self {
        let mut rng = StdRng::seed_from_u64(seed.into());
        let mut dug = BTreeMap::from([((0, 0), (-1, 0))]);
        let mut trail = vec![(0, 0)];
        while let Some(&(x, y)) = trail.last() {
            let fresh: Vec<Cell> = [(x + 1, y), (x - 1, y), (x, y + 1), (x, y - 1)]
                .into_iter()
                .filter(|(x, y)| (0..WIDTH).contains(x) && (0..HEIGHT).contains(y))
                .filter(|cell| !dug.contains_key(cell))
                .collect();
            if let Some(&next) = fresh.choose(&mut rng) {
                dug.insert(next, (x, y));
                trail.push(next);
            } else {
                trail.pop();
            }
        }
        dug.insert((WIDTH, HEIGHT - 1), (WIDTH - 1, HEIGHT - 1));
        Maze(dug)
    }

    /// From the exit back to the entrance.
    pub fn way_out(&self) -> impl Iterator<Item = Cell> + '_ {
        std::iter::successors(Some((WIDTH, HEIGHT - 1)), |cell| self.0.get(cell).copied())
    }
}
