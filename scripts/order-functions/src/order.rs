//! A greedy order: the next function is always the one that has most in common with the latest ones.

use std::collections::{HashMap, VecDeque};

/// Two functions are compared by their pieces of so many bytes.
const PIECE: usize = 6;
/// A piece that more functions have than this says little, and would take long to follow.
const MOST_OWNERS: usize = 300;
/// How many bytes of the latest functions count.
const WINDOW: usize = 16_000;
/// Added to each function's length, so that a tiny one does not win by a single piece.
const PADDING: usize = 400;

/// The pieces that the latest functions have.
struct Window {
    /// By piece: the functions that have it, and how many of the latest do.
    owners: Vec<Vec<usize>>,
    copies: Vec<usize>,
    /// By function: its pieces, and how many of those are in the window.
    pieces: Vec<Vec<usize>>,
    shared: Vec<usize>,
}

impl Window {
    fn new(bodies: &[&[u8]]) -> Self {
        let mut by_piece: HashMap<&[u8], Vec<usize>> = HashMap::new();
        for (function, body) in bodies.iter().enumerate() {
            for piece in body.windows(PIECE) {
                let owners = by_piece.entry(piece).or_default();
                if owners.last() != Some(&function) {
                    owners.push(function);
                }
            }
        }
        let owners: Vec<_> =
            by_piece.into_values().filter(|owners| (2..=MOST_OWNERS).contains(&owners.len())).collect();
        let mut pieces = vec![Vec::new(); bodies.len()];
        for (piece, owners) in owners.iter().enumerate() {
            owners.iter().for_each(|&owner| pieces[owner].push(piece));
        }
        Self { copies: vec![0; owners.len()], owners, pieces, shared: vec![0; bodies.len()] }
    }

    fn add(&mut self, function: usize) {
        for &piece in &self.pieces[function] {
            self.copies[piece] += 1;
            if self.copies[piece] == 1 {
                self.owners[piece].iter().for_each(|&owner| self.shared[owner] += 1);
            }
        }
    }

    fn remove(&mut self, function: usize) {
        for &piece in &self.pieces[function] {
            self.copies[piece] -= 1;
            if self.copies[piece] == 0 {
                self.owners[piece].iter().for_each(|&owner| self.shared[owner] -= 1);
            }
        }
    }
}

/// The places of the bodies, in their new order.
pub fn by_similarity(bodies: &[&[u8]]) -> Vec<usize> {
    let mut window = Window::new(bodies);
    let mut left: Vec<usize> = (0..bodies.len()).collect();
    let mut latest = VecDeque::new();
    let mut bytes = 0;
    let mut order = Vec::new();
    // The share of a function that is in the window, in 65,536ths.
    let likeness =
        |window: &Window, function: usize| (window.shared[function] << 16) / (bodies[function].len() + PADDING);
    while let Some(best) = (0..left.len()).max_by_key(|&place| likeness(&window, left[place])) {
        let next = left.remove(best);
        order.push(next);
        window.add(next);
        latest.push_back(next);
        bytes += bodies[next].len();
        while let Some(oldest) = latest.pop_front_if(|oldest| bytes - bodies[*oldest].len() > WINDOW) {
            bytes -= bodies[oldest].len();
            window.remove(oldest);
        }
    }
    order
}
