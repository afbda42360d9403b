//! A picture on a canvas that is sharp, follows its container, and answers to pointer, touch and keyboard.

use std::sync::Arc;

use leptos::html::{Canvas, Div};
use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::{HtmlCanvasElement, KeyboardEvent, MouseEvent, PointerEvent, ResizeObserver, TouchEvent, WheelEvent};

use super::icon::Icon;
use super::paint::paint;
use super::touch::Pinch;
use crate::plot::{Drawn, Look, Part, Picture, View, Xy};
use crate::web::page::export::exhibit;
use crate::web::page::shell::{effect, shell};

pub type Shown = Option<Box<dyn Picture>>;

/// Spots are those of the picture, and places are in its data.
#[derive(Clone, Copy)]
pub enum Gesture {
    Hover(Option<usize>),
    Click(Option<usize>, Xy),
    Drag(usize, Xy),
    /// What was dragged, where to, and onto which other spot.
    Drop(usize, Xy, Option<usize>),
}

/// How near to a spot a finger, or else a pointer, must come. These four are in pixels.
const FINGER_REACH: f64 = 20.0;
const POINTER_REACH: f64 = 14.0;
/// A press that moves less than this is a click.
const SLIP: f64 = 5.0;
/// How far an arrow key drags a spot.
const NUDGE: f64 = 12.0;

#[derive(Clone, Copy)]
struct Press {
    pixel: Xy,
    spot: Option<usize>,
    moved: bool,
}

#[derive(Clone, Copy)]
pub struct Plot {
    picture: StoredValue<Arc<dyn Fn() -> Shown + Send + Sync>>,
    label: &'static str,
    view: Option<RwSignal<View>>,
    on: Option<Callback<Gesture>>,
    tip: Option<Callback<usize, String>>,
    draggable: Signal<bool>,
    drawn: StoredValue<Drawn>,
    hovered: RwSignal<Option<(usize, Xy)>>,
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
        let drawn = StoredValue::new(Drawn::default());
        let hovered = RwSignal::new(None);
        let press = StoredValue::new(None);
        Self {
            picture: StoredValue::new(picture),
            label,
            view: None,
            on: None,
            tip: None,
            draggable: false.into(),
            drawn,
            hovered,
            press,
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

    /// Offers the picture under Export by this name, as a slide with this title.
    pub fn exhibited(self, name: impl Into<Signal<String>>, title: impl Into<Signal<String>>) -> Self {
        let title = title.into();
        exhibit(name, move || {
            let picture = self.picture.get_value()()?;
            Some((title.get(), vec![Part { heading: String::new(), caption: String::new(), picture }]))
        });
        self
    }

    pub fn on(self, handler: impl Fn(Gesture) + Send + Sync + 'static) -> Self {
        Self { on: Some(Callback::new(handler)), ..self }
    }

    pub fn tip(self, tip: impl Fn(usize) -> String + Send + Sync + 'static) -> Self {
        Self { tip: Some(Callback::new(tip)), ..self }
    }

    pub fn draggable(self, draggable: Signal<bool>) -> Self {
        Self { draggable, ..self }
    }

    fn tell(self, gesture: Gesture) {
        if let Some(on) = self.on {
            on.run(gesture);
        }
    }

    fn hover(self, spot: Option<(usize, Xy)>) {
        if self.hovered.try_get_untracked().is_some_and(|hovered| hovered != spot) {
            self.hovered.set(spot);
            self.tell(Gesture::Hover(spot.map(|spot| spot.0)));
        }
    }

    fn change_view(self, change: impl FnOnce(View) -> View) {
        if let Some(view) = self.view {
            view.set(change(view.get_untracked()));
        }
        self.hover(None);
    }

    fn spot_under(self, event: &PointerEvent) -> Option<(usize, Xy)> {
        self.drawn
            .read_value()
            .spot_near(pixel(event), if event.pointer_type() == "touch" { FINGER_REACH } else { POINTER_REACH })
    }

    fn pressed(self, event: &PointerEvent) {
        if event.button() == 0 && event.is_primary() {
            let _ = event_target::<HtmlCanvasElement>(event).set_pointer_capture(event.pointer_id());
            self.press.set_value(Some(Press {
                pixel: pixel(event),
                spot: self.spot_under(event).map(|spot| spot.0),
                moved: false,
            }));
        }
    }

    fn moved(self, event: &PointerEvent) {
        let at = pixel(event);
        let frame = self.drawn.read_value().frame;
        let is_finger = event.pointer_type() == "touch";
        let Some(press) = self.press.get_value() else {
            return self.hover(self.spot_under(event).filter(|_| !is_finger));
        };
        if !press.moved && libm::hypot(at[0] - press.pixel[0], at[1] - press.pixel[1]) < SLIP {
            return;
        }
        self.press.set_value(Some(Press { pixel: at, moved: true, ..press }));
        self.hover(None);
        match press.spot.filter(|_| self.draggable.get_untracked()) {
            Some(spot) => self.tell(Gesture::Drag(spot, frame.to_data(at))),
            None if is_finger => {}
            None => self.change_view(|view| {
                view.moved([0, 1].map(|axis| frame.shares(at)[axis] - frame.shares(press.pixel)[axis]))
            }),
        }
    }

    fn released(self, event: &PointerEvent) {
        let Some(press) = self.press.write_value().take() else { return };
        let at = self.drawn.read_value().frame.to_data(pixel(event));
        let under = self.spot_under(event);
        if !press.moved {
            self.hover(under);
            self.tell(Gesture::Click(under.map(|spot| spot.0), at));
        } else if let Some(spot) = press.spot.filter(|_| self.draggable.get_untracked()) {
            self.tell(Gesture::Drop(spot, at, under.map(|under| under.0).filter(|&under| under != spot)));
        }
    }

    /// The browser scrolls the page, unless two fingers are down or one is dragging something.
    fn touched(self, event: &TouchEvent) {
        let now = Pinch::of(event).filter(|_| self.view.is_some());
        let before = std::mem::replace(&mut *self.pinch.write_value(), now);
        if now.is_some() {
            self.press.set_value(None);
        }
        if let Some((now, before)) = now.zip(before) {
            let frame = self.drawn.read_value().frame;
            self.change_view(|view| now.applied(before, frame, view));
        }
        let is_dragging =
            self.draggable.get_untracked() && self.press.get_value().is_some_and(|press| press.spot.is_some());
        if (now.is_some() || is_dragging) && event.cancelable() {
            event.prevent_default();
        }
    }

    fn wheeled(self, event: &WheelEvent) {
        if self.view.is_some() {
            event.prevent_default();
            let around = self.drawn.read_value().frame.shares(pixel(event));
            self.change_view(|view| view.zoomed(libm::exp(-event.delta_y().clamp(-100.0, 100.0) / 400.0), around));
        }
    }

    /// Arrows walk through the spots and Enter picks one. With Shift, arrows drag that spot, or else pan.
    fn keyed(self, event: &KeyboardEvent) {
        let (Drawn { frame, spots }, hovered) = (self.drawn.get_value(), self.hovered.get_untracked());
        let arrows = [
            ("ArrowLeft", [-1.0, 0.0]),
            ("ArrowRight", [1.0, 0.0]),
            ("ArrowUp", [0.0, 1.0]),
            ("ArrowDown", [0.0, -1.0]),
        ];
        let arrow: Option<Xy> = arrows.into_iter().find(|arrow| arrow.0 == event.key()).map(|arrow| arrow.1);
        let place = hovered.and_then(|hovered| spots.iter().position(|spot| spot.0 == hovered.0));
        match (event.key().as_str(), arrow, place) {
            (_, Some([x, y]), Some(place)) if event.shift_key() && self.draggable.get_untracked() => {
                let (spot, at) = spots[place];
                let to = [at[0] + NUDGE * x, at[1] - NUDGE * y];
                self.tell(Gesture::Drop(spot, frame.to_data(to), None));
                self.hovered.try_set(Some((spot, to)));
            }
            (_, Some(arrow), _) if event.shift_key() => {
                self.change_view(|view| view.moved(arrow.map(|step| -0.1 * step)))
            }
            (_, Some([x, y]), _) if !spots.is_empty() => {
                let is_forward = x > 0.0 || y < 0.0;
                let next = match place {
                    None => 0,
                    Some(place) if is_forward => (place + 1) % spots.len(),
                    Some(place) => (place + spots.len() - 1) % spots.len(),
                };
                self.hover(Some(spots[next]));
            }
            ("Enter", _, Some(place)) => self.tell(Gesture::Click(Some(spots[place].0), frame.to_data(spots[place].1))),
            ("+" | "=", ..) => self.change_view(|view| view.zoomed(1.4, [0.5; 2])),
            ("-", ..) => self.change_view(|view| view.zoomed(1.0 / 1.4, [0.5; 2])),
            ("0", ..) => self.change_view(|_| View::default()),
            ("Escape", ..) if hovered.is_some() => self.hover(None),
            _ => return,
        }
        event.prevent_default();
    }

    fn tooltip(self, size: RwSignal<Xy>) -> Option<AnyView> {
        let ((spot, [x, y]), [width, height]) = (self.hovered.get()?, size.get());
        let across =
            if x > width / 2.0 { format!("right:{}px", width - x + 12.0) } else { format!("left:{}px", x + 12.0) };
        let down =
            if y > height / 2.0 { format!("bottom:{}px", height - y + 12.0) } else { format!("top:{}px", y + 12.0) };
        let tip = Some(self.tip?.run(spot)).filter(|tip| !tip.is_empty())?;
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
        let (_, [x, y]) = self.hovered.get()?;
        Some(view! { <div class="cursor" style=format!("left:{x}px;top:{y}px")></div> }.into_any())
    }

    fn zoom_buttons(self) -> AnyView {
        let zoom = move |factor: f64| self.change_view(|view| view.zoomed(factor, [0.5; 2]));
        let is_moved = move || self.view.is_some_and(|view| view.get() != View::default());
        view! {
            <div class="zoom" class:moved=is_moved>
                {Icon::Plus.button("Zoom in", move || zoom(1.5))}
                {Icon::Minus.button("Zoom out", move || zoom(1.0 / 1.5))}
                {Icon::Whole.button("Show all", move || self.change_view(|_| View::default()))}
            </div>
        }
        .into_any()
    }

    pub fn view(self) -> AnyView {
        let holder = NodeRef::<Div>::new();
        let canvas = NodeRef::<Canvas>::new();
        let size = RwSignal::new([0.0; 2]);
        holder.on_load(move |holder| follow_size(&holder, size));
        effect(move || {
            let Some((canvas, size)) = canvas.get().zip(Some(size.get()).filter(|size| size[0] * size[1] > 0.0)) else {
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
        });
        let is_active = self.on.is_some() || self.view.is_some();
        let label = if is_active {
            format!("{}. Arrow keys go through it, and Enter picks.", self.label)
        } else {
            self.label.into()
        };
        view! {
            <div class="plot" node_ref=holder>
                <canvas
                    node_ref=canvas
                    role="img"
                    aria-label=label
                    tabindex=is_active.then_some("0")
                    class:pointing=move || self.on.is_some() && self.hovered.read().is_some()
                    on:pointerdown=move |event| self.pressed(&event)
                    on:pointermove=move |event| self.moved(&event)
                    on:pointerup=move |event| self.released(&event)
                    on:pointercancel=move |_| self.press.set_value(None)
                    on:pointerleave=move |event| {
                        if event.pointer_type() != "touch" {
                            self.hover(None)
                        }
                    }
                    on:blur=move |_| self.hover(None)
                    on:touchstart=move |event| self.touched(&event)
                    on:touchmove=move |event| self.touched(&event)
                    on:touchend=move |_| self.pinch.set_value(None)
                    on:wheel=move |event| self.wheeled(&event)
                    on:keydown=move |event| self.keyed(&event)
                ></canvas>
                {move || self.cursor()}
                <div aria-live="polite">{move || self.tooltip(size)}</div>
                {self.view.map(|_| self.zoom_buttons())}
            </div>
        }
        .into_any()
    }
}

fn pixel(event: &MouseEvent) -> Xy {
    let corner = event_target::<HtmlCanvasElement>(event).get_bounding_client_rect();
    [f64::from(event.client_x()) - corner.left(), f64::from(event.client_y()) - corner.top()]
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
