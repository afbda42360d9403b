//! A block of spreadsheet cells, pasted into a matrix.

use crate::error::{Error, Result};
use crate::model::{Instance, Matrix};
use crate::state::typed_amount;
use crate::text::{counted, quoted, ungrouped};

/// Whether the text is several cells, and not one value for a box.
pub(crate) fn is_block(text: &str) -> bool {
    text.trim_matches(['\r', '\n']).contains(['\t', '\n', '\r'])
}

/// A spreadsheet copies numbers as it shows them, so `1,250` may have a separator or a decimal comma. The others tell.
fn number(cell: &str, has_decimal_commas: bool) -> Result<f64> {
    let cell: String = cell.chars().filter(|&c| !c.is_whitespace() && c != '\'').collect();
    match cell.as_str() {
        "" | "-" | "–" => Ok(0.0),
        _ if has_decimal_commas => typed_amount(&cell.replace('.', "").replace(',', ".")),
        _ => typed_amount(&ungrouped(&cell)),
    }
}

/// The matrix with the block in it, and how many cells that had. The block starts at `corner`, unless it brings the names
/// of its rows and its columns along.
pub(crate) fn pasted(instance: &Instance, matrix: &Matrix, corner: [usize; 2], text: &str) -> Result<(Matrix, usize)> {
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    let rows: Vec<Vec<&str>> =
        text.trim_matches('\n').lines().map(|line| line.split('\t').map(str::trim).collect()).collect();
    let has_decimal_commas = rows.iter().flatten().any(|cell| {
        cell.rsplit_once(',').is_some_and(|(_, rest)| rest.len() != 3 && rest.bytes().all(|byte| byte.is_ascii_digit()))
    });
    let is_name = |cell: &&str| number(cell, has_decimal_commas).is_err() && instance.node_typed(cell).is_ok();
    let top = usize::from(
        rows.first().is_some_and(|row| row.last().is_some_and(is_name) && row[1..].iter().all(is_name))
            && rows.len() > 1
            && rows[0].len() > 1,
    );
    let left = usize::from(rows[top..].iter().all(|row| is_name(&row[0])));
    let (size, mut values, mut count) = (matrix.size(), matrix.values().to_vec(), 0);
    for (row, cells) in rows.iter().enumerate().skip(top) {
        for (column, cell) in cells.iter().enumerate().skip(left) {
            let named = |name: Option<&&str>| instance.node_typed(name.unwrap_or(&"")).map_err(Error::invalid);
            let from = if left == 1 { named(cells.first())? } else { corner[0] + row - top };
            let to = if top == 1 { named(rows[0].get(column))? } else { corner[1] + column - left };
            if from.max(to) >= size {
                let block =
                    format!("{} and {}", counted(rows.len() - top, "row"), counted(cells.len() - left, "column"));
                return Err(Error::invalid(format!(
                    "a block of {block} does not fit here, because there are {size} nodes. Nothing was changed"
                )));
            }
            values[from * size + to] = number(cell, has_decimal_commas).map_err(|_| {
                let place = format!("row {}, column {} of the pasted cells", row + 1, column + 1);
                Error::invalid(format!(
                    "{place} has {}, but expected a number from 0 up. Nothing was changed",
                    quoted(cell)
                ))
            })?;
            count += 1;
        }
    }
    Ok((Matrix::new(size, values), count))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn paste(corner: [usize; 2], text: &str) -> Result<Vec<f64>> {
        let ones = [[1.0; 3]; 3];
        let instance =
            Instance::from_matrices(&ones, &ones).unwrap().with_node_names(["Mill", "Quay", "Farm"]).unwrap();
        Ok(pasted(&instance, instance.flow(), corner, text)?.0.values().to_vec())
    }

    #[test]
    fn a_block_goes_to_its_corner_or_to_its_own_names() {
        let expected = Ok(vec![1.0, 1.0, 1.0, 1.0, 0.0, 1250.0, 1.0, 2.5, 7.0]);
        assert_eq!(paste([1, 1], "\t1,250\r\n2.5\t7\r\n"), expected);
        assert_eq!(paste([1, 1], "-\t1.250\n2,5\t7"), expected);
        assert_eq!(paste([0, 0], "\tFarm\tQuay\nFarm\t7\t2.5\nquay\t1 250\t0\n"), expected);
    }

    #[test]
    fn a_block_that_does_not_fit_or_has_a_word_is_refused() {
        assert!(paste([2, 0], "1\t2\n3\t4").unwrap_err().to_string().contains("2 rows and 2 columns does not fit"));
        assert!(
            paste([0, 0], "1\t2\n3\tlots")
                .unwrap_err()
                .to_string()
                .contains("row 2, column 2 of the pasted cells has “lots”")
        );
        assert!(is_block("1\n2") && !is_block("12\r\n"));
    }
}
