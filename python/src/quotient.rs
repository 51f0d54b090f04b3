//! A finite quotient, with its elements by number.

use misere::Element;
use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;

#[pyclass(frozen, module = "misere._misere")]
pub struct Quotient {
    quotient: misere::Quotient,
    elements: Vec<Element>,
}

impl Quotient {
    pub fn of(quotient: &misere::Quotient) -> Quotient {
        Quotient { quotient: quotient.clone(), elements: quotient.monoid().elements().collect() }
    }

    fn element(&self, number: usize) -> PyResult<Element> {
        self.elements.get(number).copied().ok_or_else(|| PyIndexError::new_err("the quotient has no such element"))
    }
}

#[pymethods]
impl Quotient {
    fn order(&self) -> usize {
        self.quotient.order()
    }

    /// Its start and its length.
    fn period(&self) -> Option<(u64, u64)> {
        self.quotient.period().map(|period| (period.start.0, period.length))
    }

    fn product(&self, x: usize, y: usize) -> PyResult<usize> {
        Ok(self.quotient.monoid().product(self.element(x)?, self.element(y)?).index())
    }

    fn is_p(&self, x: usize) -> PyResult<bool> {
        Ok(self.quotient.is_p(self.element(x)?))
    }
}
