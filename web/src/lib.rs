//! The solver in a browser. Built for one, this is the engine, which answers a page's requests. Built for any other
//! machine, it writes the page.

#[cfg(target_arch = "wasm32")]
mod browser;
#[cfg(not(target_arch = "wasm32"))]
mod page;
mod requests;

#[cfg(not(target_arch = "wasm32"))]
pub use page::page;
pub use requests::Engine;
