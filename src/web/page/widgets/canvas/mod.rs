//! A picture on a canvas that is sharp, follows its container, and answers to pointer, touch and keyboard.

mod keys;
mod pinch;
mod pointer;

use std::sync::Arc;

use leptos::ev;
use leptos::html::{Canvas, Div};
use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::ResizeObserver;

use self::pinch::Pinch;
use self::pointer::Press;
pub use self::pointer::{REST, is_finger};
use super::controls::{paragraph, when};
use super::icon::Icon;
use super::paint::paint;
use super::passengers::passengers;
use crate::plot::{Drawn, Look, Part, Picture, View, Xy};
use crate::web::page::export::exhibit;
use crate::web::page::shell::{effect, shell};

pub type Shown = Option<Box<dyn Picture>>;

/// What a zoom button multiplies or divides by.
const ZOOM: f64 = 1.5;
/// The pixels between a spot and its tip.
const TIP_GAP: f64 = 16.0;

/// Spots are those of the picture, and places are in its data.
#[derive(Clone, Copy)]
pub enum Gesture {
    Hover(Option<usize>),
    Click(Option<usize>, Xy),
    Drag(usize, Xy),
    /// What was dragged, where to, and onto which other spot.
    Drop(usize, Xy, Option<usize>),
    /// A drag has ended without a drop.
    Cancel,
}

/// Where a spot can be dragged to.
#[derive(Clone, Copy, PartialEq)]
pub enum Dragging {
    Never,
    OntoSpots,
    /// Which the arrow keys can do too.
    Anywhere,
}

/// How a spot came to be pointed at.
#[derive(Clone, Copy, PartialEq)]
enum Means {
    /// By a mouse, a pen or the arrow keys.
    Pointer,
    Tap,
    Rest,
}

#[derive(Clone, Copy, PartialEq)]
struct Pointed {
    spot: usize,
    pixel: Xy,
    means: Means,
}

#[derive(Clone, Copy)]
pub struct Plot {
    picture: StoredValue<Arc<dyn Fn() -> Shown + Send + Sync>>,
    label: &'static str,
    view: Option<RwSignal<View>>,
    on: Option<Callback<Gesture>>,
    /// Whether a click on a spot does anything.
    picks: bool,
    dragging: Dragging,
    tip: Option<Callback<usize, String>>,
    has_tip_on_tap: bool,
    /// The spots along which each passenger travels.
    trips: Option<Signal<Vec<[usize; 4]>>>,
    /// What it says while there is no picture.
    placeholder: Option<Signal<String>>,
    size: RwSignal<Xy>,
    drawn: StoredValue<Drawn>,
    pointed: RwSignal<Option<Pointed>>,
    press: StoredValue<Option<Press>>,
    pinch: StoredValue<Option<Pinch>>,
}

/// For a projector, lines and text grow, as far as the picture has room for that.
fn scale_for([width, height]: Xy) -> f64 {
    if shell().presenting.get() { (width.min(1.6 * height) / 330.0).clamp(1.1, 1.45) } else { 1.0 }
}

impl Plot {
    /// `label` says what it shows, for those who cannot see it.
    pub fn new<P: Picture + 'static>(
        label: &'static str,
        picture: impl Fn() -> Option<P> + Send + Sync + 'static,
    ) -> Self {
        Self::of(label, Arc::new(move || picture().map(|picture| Box::new(picture) as Box<dyn Picture>)))
    }

    fn of(label: &'static str, picture: Arc<dyn Fn() -> Shown + Send + Sync>) -> Self {
        Self {
            picture: StoredValue::new(picture),
            label,
            view: None,
            on: None,
            picks: false,
            dragging: Dragging::Never,
            tip: None,
            has_tip_on_tap: true,
            trips: None,
            placeholder: None,
            size: RwSignal::new([0.0; 2]),
            drawn: StoredValue::default(),
            pointed: RwSignal::new(None),
            press: StoredValue::new(None),
            pinch: StoredValue::new(None),
        }
    }

    /// Plots that share the signal zoom together.
    pub fn zoomable(self, view: RwSignal<View>) -> Self {
        Self { view: Some(view), ..self }
    }

    pub fn without_zoom(self) -> Self {
        Self { view: None, ..self }
    }

    /// Offers the picture under Share by this name, as a slide with this title.
    pub fn exhibited(self, name: impl Into<Signal<String>>, title: impl Into<Signal<String>>) -> Self {
        let title = title.into();
        exhibit(name, move || {
            let picture = self.picture.get_value()()?;
            Some((title.get(), vec![Part { heading: String::new(), caption: String::new(), picture }]))
        });
        self
    }

    pub fn on(self, handler: impl Fn(Gesture) + Send + Sync + 'static) -> Self {
        Self { on: Some(Callback::new(handler)), picks: true, ..self }
    }

    /// For a handler that does nothing on a click.
    pub fn without_picks(self) -> Self {
        Self { picks: false, ..self }
    }

    /// Pointing at a spot sets the signal, and nothing else does anything.
    pub fn lighting(self, lit: RwSignal<Option<usize>>) -> Self {
        let light = move |gesture| {
            if let Gesture::Hover(spot) = gesture {
                lit.set(spot);
            }
        };
        self.on(light).without_picks()
    }

    pub fn tip(self, tip: impl Fn(usize) -> String + Send + Sync + 'static) -> Self {
        Self { tip: Some(Callback::new(tip)), ..self }
    }

    /// For a picture that a tap changes, which the tip would hide. A resting finger still gets it.
    pub fn without_tip_on_tap(self) -> Self {
        Self { has_tip_on_tap: false, ..self }
    }

    pub fn draggable(self, dragging: Dragging) -> Self {
        Self { dragging, ..self }
    }

    pub fn with_passengers(self, trips: Signal<Vec<[usize; 4]>>) -> Self {
        Self { trips: Some(trips), ..self }
    }

    /// Shows these words for as long as there is no picture.
    pub fn with_placeholder(self, words: impl Into<Signal<String>>) -> Self {
        Self { placeholder: Some(words.into()), ..self }
    }

    fn tell(self, gesture: Gesture) {
        if let Some(on) = self.on {
            on.run(gesture);
        }
    }

    fn point_at(self, spot: Option<(usize, Xy)>, means: Means) {
        let now = spot.map(|(spot, pixel)| Pointed { spot, pixel, means });
        // What a gesture set off may have taken the picture off the page.
        if self.pointed.try_get_untracked().is_some_and(|before| before != now) {
            self.pointed.set(now);
            self.tell(Gesture::Hover(now.map(|now| now.spot)));
        }
    }

    fn stop_pointing(self) {
        self.point_at(None, Means::Pointer);
    }

    fn change_view(self, change: impl FnOnce(View) -> View) {
        if let Some(view) = self.view {
            view.set(change(view.get_untracked()));
        }
        self.stop_pointing();
    }

    fn zoom_by(self, factor: f64) {
        self.change_view(|view| view.zoomed(factor, [0.5; 2]));
    }

    fn tooltip(self) -> Option<AnyView> {
        let Pointed { spot, pixel: [x, y], means } = self.pointed.get()?;
        if means == Means::Tap && self.picks && !self.has_tip_on_tap {
            return None;
        }
        let tip = Some(self.tip?.run(spot)).filter(|tip| !tip.is_empty())?;
        let [width, height] = self.size.get();
        // The spot divides the tip as it divides the picture, so the tip never passes the picture's sides.
        let across = format!("left:{x}px;translate:{}%", -100.0 * x / width);
        // A resting finger hides what lies below it.
        let is_above = y > height / 2.0 || means == Means::Rest;
        let down =
            if is_above { format!("bottom:{}px", height - y + TIP_GAP) } else { format!("top:{}px", y + TIP_GAP) };
        Some(
            view! {
                <div class="tip" style=format!("{across};{down}")>
                    {tip}
                </div>
            }
            .into_any(),
        )
    }

    /// A ring around the spot that the arrow keys have reached. The style sheet hides it from a pointer.
    fn cursor(self) -> Option<AnyView> {
        let [x, y] = self.pointed.get()?.pixel;
        Some(view! { <div class="cursor" style=format!("left:{x}px;top:{y}px")></div> }.into_any())
    }

    fn zoom_buttons(self) -> AnyView {
        let is_moved = move || self.view.is_some_and(|view| view.get() != View::default());
        view! {
            <div class="zoom" class:moved=is_moved>
                {Icon::Plus.button("Zoom in", move || self.zoom_by(ZOOM))}
                {Icon::Minus.button("Zoom out", move || self.zoom_by(1.0 / ZOOM))}
                {Icon::Whole
                    .button(
                        "Show the whole picture",
                        move || self.change_view(|_| View::default()),
                    )}
            </div>
        }
        .into_any()
    }

    pub fn view(self) -> AnyView {
        let holder = NodeRef::<Div>::new();
        let canvas = NodeRef::<Canvas>::new();
        // `None` until it has been painted for the first time.
        let has_picture = RwSignal::new(None);
        holder.on_load(move |holder| follow_size(&holder, self.size));
        effect(move || {
            let Some((canvas, size)) = canvas.get().zip(Some(self.size.get()).filter(|size| size[0] * size[1] > 0.0))
            else {
                return;
            };
            shell().font_arrivals.track();
            let look = Look {
                size,
                theme: shell().theme(),
                scale: scale_for(size),
                is_slide: false,
                view: self.view.map(|view| view.get()).unwrap_or_default(),
            };
            let picture = self.picture.get_value()();
            self.drawn
                .set_value(paint(&canvas, picture.as_deref(), look, window().device_pixel_ratio()).unwrap_or_default());
            has_picture.set(Some(picture.is_some()));
        });
        let travellers = self.trips.map(|trips| {
            passengers(Memo::new(move |_| {
                has_picture.track();
                let drawn = self.drawn.read_value();
                let path = |trip: &[usize; 4]| trip.iter().filter_map(|&spot| drawn.pixel_of(spot)).collect();
                trips.read().iter().map(path).collect()
            }))
        });
        let placeholder = self
            .placeholder
            .map(|words| when(move || has_picture.get() == Some(false), move || paragraph("placeholder", words)));
        // A finger never leaves a picture as a pointer does, so its next touch anywhere ends its pointing.
        let listener = window_event_listener(ev::pointerdown, move |event| {
            if is_finger(&event) {
                self.stop_pointing();
            }
        });
        on_cleanup(move || listener.remove());
        let keys = self.keys_in_words();
        let is_active = !keys.is_empty();
        let label = if is_active { format!("{}. Keys: {keys}", self.label) } else { self.label.into() };
        view! {
            <div class="plot" node_ref=holder>
                <canvas
                    node_ref=canvas
                    role="img"
                    aria-label=label
                    tabindex=if is_active { "0" } else { "-1" }
                    class:pointing=move || self.on.is_some() && self.pointed.read().is_some()
                    on:pointerdown=move |event| self.pressed(&event)
                    on:pointermove=move |event| self.moved(&event)
                    on:pointerup=move |event| self.released(&event)
                    on:pointercancel=move |_| self.cancel_press()
                    on:contextmenu=move |event| {
                        if self.is_held() {
                            event.prevent_default()
                        }
                    }
                    on:pointerleave=move |event| {
                        if !is_finger(&event) {
                            self.stop_pointing()
                        }
                    }
                    on:blur=move |_| self.stop_pointing()
                    on:touchstart=move |event| self.touched(&event)
                    on:touchmove=move |event| self.touched(&event)
                    on:touchend=move |_| self.pinch.set_value(None)
                    on:wheel=move |event| self.wheeled(&event)
                    on:keydown=move |event| self.keyed(&event)
                ></canvas>
                {travellers}
                {placeholder}
                {move || self.cursor()}
                {is_active
                    .then(|| {
                        view! {
                            <p class="keys" aria-hidden="true">
                                {keys}
                            </p>
                        }
                    })}
                <div aria-live="polite">{move || self.tooltip()}</div>
                {self.view.map(|_| self.zoom_buttons())}
            </div>
        }
        .into_any()
    }
}

fn follow_size(holder: &web_sys::Element, size: RwSignal<Xy>) {
    let watched = holder.clone();
    let measure = Closure::<dyn Fn(JsValue, ResizeObserver)>::new(move |_, observer: ResizeObserver| {
        if size.try_set([watched.client_width(), watched.client_height()].map(f64::from)).is_some() {
            observer.disconnect();
        }
    });
    if let Ok(observer) = ResizeObserver::new(measure.into_js_value().unchecked_ref()) {
        observer.observe(holder);
    }
}
