//! A caller's positions by number, with what their move function has said of each.

use std::sync::{Arc, Mutex};

use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict, PyFrozenSet, PyInt, PyList, PyString, PyTuple, PyType};
use pyo3::{PyTraverseError, PyVisit, intern};

use crate::memo::{Index, Memo, Options};
use crate::work::lock;

/// The most options of one position, and parts of them. It stops a generator that never ends.
const MAX_OPTIONS: usize = 2_000_000;

#[pyclass(frozen, module = "misere._misere")]
pub struct Table {
    moves: Py<PyAny>,
    namer: Py<PyAny>,
    /// Whether that gives numbers and their tuples the [`plain_name`], so that it need not be asked.
    has_plain_names: bool,
    /// The class `misere.Sum`.
    sum: Py<PyType>,
    positions: Py<PyList>,
    indices: Py<PyDict>,
    pub memo: Arc<Mutex<Memo>>,
}

#[pymethods]
impl Table {
    #[new]
    fn new(py: Python, moves: Py<PyAny>, namer: Py<PyAny>, has_plain_names: bool, sum: Py<PyType>) -> Table {
        let (positions, indices) = (PyList::empty(py).unbind(), PyDict::new(py).unbind());
        Table { moves, namer, has_plain_names, sum, positions, indices, memo: Arc::default() }
    }

    /// The numbers of a position's parts.
    fn enter(&self, position: &Bound<PyAny>) -> PyResult<Vec<Index>> {
        let mut parts = Vec::new();
        self.add_parts(position, &mut parts)?;
        Ok(parts)
    }

    fn position<'py>(&self, py: Python<'py>, index: Index) -> PyResult<Bound<'py, PyAny>> {
        self.positions.bind(py).get_item(index as usize)
    }

    fn options(&self, py: Python, index: Index) -> PyResult<Vec<Vec<Index>>> {
        Ok(self.packed_options(py, index)?.iter().map(<[Index]>::to_vec).collect())
    }

    /// A name that no other position has.
    fn name(&self, py: Python, index: Index) -> PyResult<String> {
        if let Some(name) = lock(&self.memo).name(index) {
            return Ok(name);
        }
        let position = self.position(py, index)?;
        let wanted = match self.has_plain_names.then(|| plain_name(&position)).flatten() {
            Some(name) => name,
            None => self.namer.call1(py, (position,))?.extract(py)?,
        };
        Ok(lock(&self.memo).christen(index, wanted))
    }

    /// Puts a position's name, or else its options, in the memo.
    pub fn learn(&self, py: Python, name: bool, index: Index) -> PyResult<()> {
        if name { self.name(py, index).map(drop) } else { self.packed_options(py, index).map(drop) }
    }

    fn named(&self, name: &str) -> Option<Index> {
        lock(&self.memo).named(name)
    }

    fn __traverse__(&self, visit: PyVisit) -> Result<(), PyTraverseError> {
        [&self.moves, &self.namer, self.sum.as_any(), self.positions.as_any(), self.indices.as_any()]
            .into_iter()
            .try_for_each(|held| visit.call(held))
    }
}

impl Table {
    fn packed_options(&self, py: Python, index: Index) -> PyResult<Options> {
        if let Some(options) = lock(&self.memo).options(index) {
            return Ok(options);
        }
        let position = self.position(py, index)?;
        let returned = self.moves.bind(py).call1((&position,))?;
        if !self.holds_options(&returned)? {
            return Err(PyTypeError::new_err(format!(
                "the move function gave {returned:?} for {position:?}; it must return or yield the positions after \
                 each move, and [] if there is none"
            )));
        }
        let mut packed = Vec::with_capacity(2 * returned.cast_exact::<PyList>().map_or(32, PyListMethods::len));
        for option in returned.try_iter()? {
            self.add_parts(&option?, &mut packed)?;
            packed.push(Options::END);
            if packed.len() > MAX_OPTIONS {
                return Err(PyValueError::new_err(format!("{position:?} has too many moves, or they never end")));
            }
        }
        let options = Options::new(packed);
        lock(&self.memo).set_options(index, options.clone());
        Ok(options)
    }

    /// A string or a sum can be iterated, but is one position.
    fn holds_options(&self, returned: &Bound<PyAny>) -> PyResult<bool> {
        let py = returned.py();
        if returned.is_exact_instance_of::<PyList>() {
            return Ok(true);
        }
        let is_one =
            returned.is_instance_of::<PyString>() || returned.is_instance_of::<PyBytes>() || self.is_sum(returned);
        Ok(!is_one && (returned.hasattr(intern!(py, "__iter__"))? || returned.hasattr(intern!(py, "__getitem__"))?))
    }

    fn is_sum(&self, position: &Bound<PyAny>) -> bool {
        position.get_type_ptr().cast() == self.sum.as_ptr()
    }

    fn add_parts(&self, position: &Bound<PyAny>, parts: &mut Vec<Index>) -> PyResult<()> {
        if !self.is_sum(position) {
            parts.push(self.index(position)?);
            return Ok(());
        }
        // A sum's own parts are never sums.
        for part in position.getattr(intern!(position.py(), "_parts"))?.cast::<PyTuple>()? {
            parts.push(self.index(&part)?);
        }
        Ok(())
    }

    fn index(&self, position: &Bound<PyAny>) -> PyResult<Index> {
        let py = position.py();
        let (positions, indices) = (self.positions.bind(py), self.indices.bind(py));
        match indices.get_item(position) {
            Ok(Some(index)) => index.cast::<PyInt>()?.extract(),
            Ok(None) if position.is_none() => Err(PyTypeError::new_err("None is no position; Sum() is the empty one")),
            Ok(None) => {
                let weight = weight(position);
                let index = positions.len() as Index;
                positions.append(position)?;
                lock(&self.memo).add(weight);
                indices.set_item(position, index)?;
                Ok(index)
            }
            Err(cause) if cause.is_instance_of::<PyTypeError>(py) && position.hash().is_err() => {
                let error = PyTypeError::new_err(format!(
                    "a position must be hashable, and {position:?} is not; use a tuple or a frozenset, or Sum(...) for \
                     parts that are played side by side"
                ));
                error.set_cause(py, Some(cause));
                Err(error)
            }
            Err(other) => Err(other),
        }
    }
}

fn small_number(position: &Bound<PyAny>) -> Option<u64> {
    position.cast_exact::<PyInt>().ok()?.extract().ok()
}

/// `7` or `(2, 3)`, for a natural number or a short tuple of several.
pub fn plain_name(position: &Bound<PyAny>) -> Option<String> {
    let Ok(tuple) = position.cast_exact::<PyTuple>() else { return Some(small_number(position)?.to_string()) };
    let mut name = String::with_capacity(32);
    for member in tuple {
        name.push_str(if name.is_empty() { "(" } else { ", " });
        name.push_str(itoa::Buffer::new().format(small_number(&member)?));
    }
    (2..100).contains(&tuple.len()).then(|| name + ")")
}

/// The members of a collection or the bits of a number, which tend to be as many in positions with as many moves.
fn weight(position: &Bound<PyAny>) -> u16 {
    let bits = || position.call_method0(intern!(position.py(), "bit_count")).and_then(|bits| bits.extract());
    let is_collection = position.is_exact_instance_of::<PyFrozenSet>()
        || position.is_exact_instance_of::<PyTuple>()
        || position.is_exact_instance_of::<PyString>();
    let weight = match small_number(position) {
        Some(number) => Ok(number.count_ones() as usize),
        None if position.is_exact_instance_of::<PyInt>() => bits(),
        None if is_collection => position.len(),
        None => Ok(0),
    };
    weight.map_or(0, |weight| weight.try_into().unwrap_or(u16::MAX))
}
