//! The pieces that views are made of.

pub mod canvas;
pub mod controls;
pub mod designer;
pub mod land;
pub mod network;
pub mod obstacle;
pub mod picker;
pub mod settings;
pub mod table;
pub mod terms;
