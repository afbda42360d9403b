//! Every picture, drawn once over any plotters back end: on canvas for the page, and as SVG for export.

pub(crate) mod attainment;
mod axis;
mod chart;
mod colours;
pub(crate) mod convergence;
mod design;
mod frame;
pub(crate) mod front;
pub(crate) mod gallery;
mod heat_map;
mod key;
mod labels;
pub(crate) mod landscape;
mod layer;
mod network;
mod outline;
pub(crate) mod overlay;
pub(crate) mod passengers;
mod pen;
pub(crate) mod population;
pub(crate) mod race;
pub(crate) mod selection;
mod series;
mod shading;
pub(crate) mod significance;
mod slide;
pub(crate) mod study;
pub(crate) mod timeline;
pub(crate) mod tree;
pub(crate) mod workshop;

pub(crate) use axis::{Axis, Warp};
pub(crate) use chart::{Chart, Label, Tally};
pub(crate) use colours::{HubColours, Ink, Theme};
pub(crate) use design::Design;
pub(crate) use frame::{Frame, View, stairs};
pub(crate) use heat_map::HeatMap;
pub(crate) use key::{Entry, Sign};
pub(crate) use layer::{Dot, Layer};
pub(crate) use network::NetworkMap;
pub(crate) use network::heredity::{HeredityMap, Origin};
pub(crate) use outline::Outline;
pub(crate) use pen::{Look, Pen, SUBPIXELS, Shape};
pub(crate) use slide::{Part, Slide};

use plotters::backend::SVGBackend;

/// A position in the picture, in CSS pixels from its top left corner; or in the data.
pub(crate) type Xy = [f64; 2];

pub(crate) trait Picture: Send + Sync {
    fn draw(&self, pen: &mut Pen) -> Drawn;

    /// What its marks mean, where it does not say so itself.
    fn key(&self) -> Vec<Entry> {
        Vec::new()
    }
}

/// Where things ended up, for a pointer to find them.
#[derive(Debug, Clone, Default)]
pub(crate) struct Drawn {
    pub frame: Frame,
    /// Each thing that can be pointed at, by the number that the picture gave it.
    pub spots: Vec<(usize, Xy)>,
}

impl Drawn {
    pub fn pixel_of(&self, spot: usize) -> Option<Xy> {
        self.spots.iter().find(|&&(own, _)| own == spot).map(|&(_, pixel)| pixel)
    }

    /// The nearest thing within `reach` pixels.
    pub fn spot_near(&self, [x, y]: Xy, reach: f64) -> Option<(usize, Xy)> {
        let distance = |(_, spot): (usize, Xy)| libm::hypot(spot[0] - x, spot[1] - y);
        crate::model::least_by(self.spots.iter().copied(), distance).filter(|&spot| distance(spot) <= reach)
    }
}

/// The SVG back end shrinks text by this much, to match its bitmap fonts.
const SVG_FONT_FACTOR: f64 = 1.24;

pub(crate) fn svg(picture: &dyn Picture, look: Look) -> String {
    let mut text = String::new();
    let [width, height] = look.size.map(|side| (side * SUBPIXELS) as u32);
    picture.draw(&mut Pen::new(&mut SVGBackend::with_string(&mut text, (width, height)), look, SVG_FONT_FACTOR));
    // The drawing is in subpixels, and is shown at its size in pixels.
    let size = format!("width=\"{}\" height=\"{}\" stroke-linejoin=\"round\"", look.size[0], look.size[1]);
    text.replacen(&format!("width=\"{width}\" height=\"{height}\""), &size, 1)
}
