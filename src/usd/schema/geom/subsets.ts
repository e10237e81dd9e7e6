import type { Prim } from '../../stage/index.ts';
import { readToken } from '../reading/read-attribute.ts';

export interface SubsetFilter {
  /** `face`, `point`, `edge`, `segment` or `tetrahedron`. */
  elementType?: string;
  /** Such as `materialBind`. */
  familyName?: string;
}

/** The prim's `GeomSubset` children. */
export function getSubsets(prim: Prim, { elementType, familyName }: SubsetFilter = {}): Prim[] {
  return prim
    .getChildren({ instanceProxies: true })
    .filter(
      (child) =>
        child.isA('GeomSubset') &&
        (!elementType || readToken(child, 'elementType') === elementType) &&
        (!familyName || readToken(child, 'familyName') === familyName),
    );
}

/** `partition`, `nonOverlapping` or `unrestricted`. */
export function getSubsetFamilyType(prim: Prim, familyName: string): string {
  return readToken(prim, `subsetFamily:${familyName}:familyType`) || 'unrestricted';
}
