export { cell } from './cells/cell';
export { type CellContext, CellRefusal, type CellType } from './cells/cell-type';
export { type Column, type Columns, optional, required, type RowOf } from './columns';
export { headingOf } from './header';
export * from './read-table';
export { describeTableProblem, type TableProblem } from './table-problem';
export * from './write-csv';
