import { FLOAT_MAX, isClose, type Numbers } from '../numbers/math.ts';
import type { Vec } from '../vectors/vec.ts';

/**
 * What square matrices of every size and precision share. They never change, and they transform row vectors:
 * `a.multiply(b)` applies `a` first. A subclass for a lower precision only rounds what is stored.
 */
export abstract class Matrix<Row extends Vec = Vec> {
  /** Row by row. */
  readonly elements: readonly number[];
  /** The number of rows, and of columns. */
  readonly size: number;

  protected constructor(size: number, elements: Numbers | undefined, at: number) {
    const stored: number[] = [];
    for (let i = 0; i < size * size; i++)
      stored.push(elements ? this.round(elements[at + i]) : Number(i % (size + 1) === 0));
    this.size = size;
    this.elements = stored;
  }

  protected abstract createRow(components: Numbers): Row;

  abstract getDeterminant(): number;

  protected round(value: number): number {
    return value;
  }

  /** A matrix of the same class with other elements. */
  protected create(elements: Numbers): this {
    return new (this.constructor as new (elements: Numbers) => this)(elements);
  }

  /** A copy with each element changed. */
  map(change: (element: number, row: number, column: number) => number): this {
    const { size } = this;
    return this.create(this.elements.map((element, i) => change(element, Math.floor(i / size), i % size)));
  }

  get(row: number, column: number): number {
    return this.elements[row * this.size + column];
  }

  getRow(row: number): Row {
    return this.createRow(this.elements.slice(row * this.size));
  }

  getColumn(column: number): Row {
    return this.createRow(this.elements.filter((_, i) => i % this.size === column));
  }

  /** A copy with a row replaced, as far as `values` reaches. */
  withRow(row: number, values: Numbers): this {
    return this.map((element, i, j) => (i === row && j < values.length ? values[j] : element));
  }

  /** A copy with a column replaced, as far as `values` reaches. */
  withColumn(column: number, values: Numbers): this {
    return this.map((element, i, j) => (j === column && i < values.length ? values[i] : element));
  }

  /** A matrix of this class with the given diagonal and zeros elsewhere. */
  protected diagonal(values: number | Numbers): this {
    return this.map((_, i, j) => (i !== j ? 0 : typeof values === 'number' ? values : values[i]));
  }

  getTranspose(): this {
    return this.map((_, i, j) => this.get(j, i));
  }

  /** The inverse. If the determinant is within `epsilon` of zero, a scale by the largest float, as in OpenUSD. */
  getInverse(epsilon = 0): this {
    const determinant = this.getDeterminant();
    if (!(Math.abs(determinant) > epsilon)) return this.diagonal(FLOAT_MAX);
    return this.map((_, i, j) => this.getCofactor(j, i) / determinant);
  }

  /** For sizes 2 and 3. */
  protected getCofactor(row: number, column: number): number {
    if (this.size === 2) return this.get(1 - row, 1 - column) * (row === column ? 1 : -1);
    const at = (down: number, right: number) => this.get((row + down) % 3, (column + right) % 3);
    return at(1, 1) * at(2, 2) - at(1, 2) * at(2, 1);
  }

  add(other: Matrix<Row>): this {
    return this.map((element, i, j) => element + other.get(i, j));
  }

  subtract(other: Matrix<Row>): this {
    return this.map((element, i, j) => element - other.get(i, j));
  }

  /** Multiplies every element. */
  scale(factor: number): this {
    return this.map((element) => element * factor);
  }

  /** This transform and then `other`. */
  multiply(other: Matrix<Row>): this {
    return this.map((_, i, j) => this.getRow(i).dot(other.getColumn(j)));
  }

  /** `vector * this`. For `this * vector`, use the transpose. */
  multiplyRow(vector: Numbers): Row {
    return this.getRow(0).map((_, column) => this.getColumn(column).dot(vector));
  }

  equals(other: Matrix<Row>): boolean {
    return this.elements.every((element, i) => element === other.elements[i]);
  }

  /** Whether every element differs by less than the tolerance. */
  isClose(other: Matrix<Row>, tolerance: number): boolean {
    return this.elements.every((element, i) => isClose(element, other.elements[i], tolerance));
  }

  toString(): string {
    return `( ${Array.from({ length: this.size }, (_, row) => this.getRow(row)).join(', ')} )`;
  }
}
