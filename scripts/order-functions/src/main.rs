//! Rewrites WebAssembly files so that similar functions lie together. What the functions do is unchanged.
//!
//! Generic code gives thousands of functions that are nearly alike, but gzip sees only the last 32 KB, and wasm-bindgen
//! sorts functions by their size.

mod order;

use std::convert::Infallible;
use std::error::Error;

use wasm_encoder::reencode::{self, Reencode};
use wasm_encoder::{CodeSection, FunctionSection, Module};
use wasmparser::{CodeSectionReader, CustomSectionReader, FunctionSectionReader, Parser, Payload, TypeRef};

type Reencoded<T> = Result<T, reencode::Error<Infallible>>;

struct Reordering {
    /// Imported functions have the first indices, and keep them.
    imported: u32,
    /// The old place of the function that goes to each new place, and the reverse.
    order: Vec<usize>,
    new_place: Vec<u32>,
}

impl Reencode for Reordering {
    type Error = Infallible;

    fn function_index(&mut self, index: u32) -> Reencoded<u32> {
        Ok(index.checked_sub(self.imported).map_or(index, |place| self.imported + self.new_place[place as usize]))
    }

    fn parse_function_section(&mut self, new: &mut FunctionSection, old: FunctionSectionReader) -> Reencoded<()> {
        let types = old.into_iter().collect::<Result<Vec<_>, _>>()?;
        for &place in &self.order {
            new.function(types[place]);
        }
        Ok(())
    }

    /// The names of functions would be out of order, and a browser needs no custom section.
    fn parse_custom_section(&mut self, _: &mut Module, _: CustomSectionReader) -> Reencoded<()> {
        Ok(())
    }

    fn parse_code_section(&mut self, new: &mut CodeSection, old: CodeSectionReader) -> Reencoded<()> {
        let bodies = old.into_iter().collect::<Result<Vec<_>, _>>()?;
        self.order.clone().into_iter().try_for_each(|place| self.parse_function_body(new, bodies[place].clone()))
    }
}

fn reordered(bytes: &[u8]) -> Result<Vec<u8>, Box<dyn Error>> {
    let mut imported = 0;
    let mut bodies = Vec::new();
    for payload in Parser::new(0).parse_all(bytes) {
        match payload? {
            Payload::ImportSection(imports) => {
                for import in imports.into_imports() {
                    imported += u32::from(matches!(import?.ty, TypeRef::Func(_)));
                }
            }
            Payload::CodeSectionEntry(body) => bodies.push(body.as_bytes()),
            _ => {}
        }
    }
    let order = order::by_similarity(&bodies);
    let mut new_place = vec![0; order.len()];
    for (new, &old) in (0..).zip(&order) {
        new_place[old] = new;
    }
    let mut module = Module::new();
    Reordering { imported, order, new_place }.parse_core_module(&mut module, Parser::new(0), bytes)?;
    Ok(module.finish())
}

fn main() -> Result<(), Box<dyn Error>> {
    for path in std::env::args().skip(1) {
        std::fs::write(&path, reordered(&std::fs::read(&path)?)?)?;
    }
    Ok(())
}
