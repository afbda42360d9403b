//! Puts a picture on a canvas, or into a file.

use leptos::prelude::*;
use plotters_canvas::CanvasBackend;
use wasm_bindgen::prelude::*;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

use crate::plot::{self, Drawn, Look, Pen, Picture, SUBPIXELS};
use crate::web::page::download;

/// A slide as PNG has this many pixels for each of its own, which makes it 1920 by 1080.
const SLIDE_RATIO: f64 = 1.5;

/// `ratio` is the number of the canvas's pixels for each of the picture's.
pub fn paint(canvas: &HtmlCanvasElement, picture: Option<&dyn Picture>, look: Look, ratio: f64) -> Option<Drawn> {
    let [width, height] = look.size.map(|side| (side * ratio).round() as u32);
    if (canvas.width(), canvas.height()) != (width, height) {
        canvas.set_width(width);
        canvas.set_height(height);
    }
    let context: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.unchecked_into();
    context.set_transform(ratio / SUBPIXELS, 0.0, 0.0, ratio / SUBPIXELS, 0.0, 0.0).ok()?;
    context.set_line_join("round");
    let mut backend = CanvasBackend::with_canvas_object(canvas.clone())?;
    let mut pen = Pen::new(&mut backend, look, 1.0);
    picture.map(|picture| picture.draw(&mut pen))
}

/// Saves a slide on white, as PNG or as SVG by the name's ending.
pub fn save(name: &str, picture: &dyn Picture) {
    if name.ends_with(".svg") {
        return download::text(name, &plot::svg(picture, Look::slide()));
    }
    let Ok(canvas) = document().create_element("canvas").map(JsCast::unchecked_into::<HtmlCanvasElement>) else {
        return;
    };
    if let Some(address) =
        paint(&canvas, Some(picture), Look::slide(), SLIDE_RATIO).and_then(|_| canvas.to_data_url().ok())
    {
        download::address(name, &address);
    }
}
