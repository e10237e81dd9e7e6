/** A set of paths given by patterns, such as `/World//*Light - /World/Key`. */
export class PathExpression {
  constructor(readonly text = '') {}

  equals(other: PathExpression): boolean {
    return this.text === other.text;
  }
}
