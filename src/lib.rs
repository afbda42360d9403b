#![allow(dead_code, unused_imports)]
mod error;
mod ga;
mod model;
mod pareto;
mod random;
mod text;
