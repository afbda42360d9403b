//! The colours of both themes, and which colour each hub has.

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Theme {
    #[default]
    Light,
    Dark,
}

/// A colour by its purpose.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ink {
    Paper,
    Land,
    Grid,
    Faint,
    Muted,
    Text,
    Accent,
    Good,
    Alert,
    Cluster(usize),
    /// One of 25 that all differ. The first are those of the clusters.
    Distinct(usize),
    /// A strategy or an algorithm.
    Series(usize),
}

/// After Okabe and Ito, and Paul Tol: colours that stay apart under colour blindness. Light theme, then dark.
const CLUSTERS: [[u32; 2]; 10] = [
    [0x0072b2, 0x4aa8e8],
    [0xd55e00, 0xf58a3c],
    [0x009e73, 0x2fc79b],
    [0xcc79a7, 0xe59bc4],
    [0xe69f00, 0xf2c744],
    [0x56b4e9, 0xa5dcfa],
    [0x882255, 0xd6618f],
    [0x999933, 0xbcbc5a],
    [0x332288, 0x9a8cf0],
    [0x8c6d52, 0xc4a383],
];

/// So many cannot all stay apart under colour blindness, so whatever has one of them has a number too.
const FURTHER: [u32; 15] = [
    0xe6194b, 0x7ac70c, 0xffe119, 0x911eb4, 0x00e0e0, 0xf032e6, 0x808080, 0x006400, 0xffb38a, 0x8c9eff, 0x9cf5b0,
    0x800000, 0x2f4f4f, 0x0000ff, 0xe3c8ff,
];

pub(super) const SERIES_COUNT: usize = 15;

/// None of these is among the first cluster colours, so that a strategy is not taken for a hub.
const SERIES: [[u32; 2]; SERIES_COUNT] = [
    [0x6a3fc8, 0xb49af5],
    [0xc2185b, 0xff7fae],
    [0x8a6d00, 0xe8c84a],
    [0x00788a, 0x52d3e3],
    [0x4d7c0f, 0xa3d95c],
    [0x475569, 0xcbd5e1],
    [0xb8400c, 0xfd9d6c],
    [0x1d4ed8, 0x86acfd],
    [0x15803d, 0x6ee7a0],
    [0x78716c, 0xa8a29e],
    [0xa21caf, 0xee9cf7],
    [0x111827, 0xf8fafc],
    [0xc81e1e, 0xff8f8f],
    [0x713f12, 0xdcb98a],
    [0x2f6f62, 0x99e6d5],
];

impl Ink {
    /// As `0xrrggbb`.
    pub fn rgb(self, theme: Theme) -> u32 {
        let both = match self {
            Self::Paper => [0xffffff, 0x171c24],
            Self::Land => [0xeef2f7, 0x222a36],
            Self::Grid => [0xe8ecf1, 0x2a3340],
            Self::Faint => [0x8d9bb1, 0x74839a],
            Self::Muted => [0x556277, 0xa3afc2],
            Self::Text => [0x1a2230, 0xe8ecf3],
            Self::Accent => [0x0b5cad, 0x6cb2f7],
            Self::Good => [0x0a7442, 0x56d193],
            Self::Alert => [0xb3121f, 0xff7b7b],
            Self::Cluster(index) => CLUSTERS[index % CLUSTERS.len()],
            Self::Distinct(index) if index < CLUSTERS.len() => CLUSTERS[index],
            Self::Distinct(index) => [FURTHER[(index - CLUSTERS.len()) % FURTHER.len()]; 2],
            Self::Series(index) => SERIES[index % SERIES.len()],
        };
        both[theme as usize]
    }

    /// For a style attribute. It follows the page's theme by itself.
    pub fn css(self) -> String {
        format!("light-dark(#{:06x}, #{:06x})", self.rgb(Theme::Light), self.rgb(Theme::Dark))
    }
}

/// A colour for each hub that stays with it from one network to the next.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct HubColours {
    /// By node: the colour of its cluster.
    colours: Vec<Option<usize>>,
    hubs: Vec<usize>,
}

impl HubColours {
    /// Each of these hubs has the next colour, and keeps it in any network that comes [after](Self::after).
    pub fn in_order(size: usize, hubs: &[usize]) -> Self {
        let colour = |node: usize| hubs.iter().position(|&hub| hub == node).map(|place| place % CLUSTERS.len());
        Self { colours: (0..size).map(colour).collect(), hubs: (0..size).filter(|node| hubs.contains(node)).collect() }
    }

    /// A hub that stays keeps its colour. A new one takes that of the cluster it lay in, where that is free.
    pub fn after(&self, genes: &[Option<usize>]) -> Self {
        let hubs: Vec<usize> = (0..genes.len()).filter(|&node| genes[node] == Some(node)).collect();
        let mut of_hub = vec![None; genes.len()];
        let mut uses = [0usize; CLUSTERS.len()];
        let stays = |hub: &usize| self.hubs.binary_search(hub).is_ok();
        let (kept, new): (Vec<usize>, Vec<usize>) = hubs.iter().copied().partition(stays);
        for hub in kept.into_iter().chain(new) {
            let least_used = (0..uses.len()).min_by_key(|&colour| uses[colour]).unwrap_or(0);
            // Once all colours are in use, a hub that stays would gain nothing by a change.
            let may_share = stays(&hub) && uses[least_used] > 0;
            let colour = match self.colours.get(hub) {
                Some(&Some(before)) if uses[before] == 0 || may_share => before,
                _ => least_used,
            };
            uses[colour] += 1;
            of_hub[hub] = Some(colour);
        }
        Self { colours: genes.iter().map(|gene| of_hub[(*gene)?]).collect(), hubs }
    }

    pub fn of(&self, node: usize) -> Ink {
        self.colours.get(node).copied().flatten().map_or(Ink::Faint, Ink::Cluster)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_colour_stays_with_its_hub_and_passes_to_its_successor() {
        let first = HubColours::default().after(&[0, 0, 2, 2, 4, 4].map(Some));
        let second = first.after(&[3, 3, 3, 3, 4, 4].map(Some));
        assert_eq!([second.of(4), second.of(3), second.of(0)], [first.of(4), first.of(2), first.of(2)]);
    }
}
