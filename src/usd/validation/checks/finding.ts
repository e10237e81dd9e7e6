import type { ZipEntry } from '../../ar/index.ts';
import type { Path } from '../../sdf/index.ts';
import type { Diagnostic, Prim, Stage } from '../../stage/index.ts';
import type { Dependencies } from '../../utils/dependencies.ts';

/** A rule that a scene breaks. `code` is OpenUSD's name for the fault, such as `MissingDefaultPrim`. */
export interface Finding extends Diagnostic {
  severity: 'error' | 'warning';
  /** The name of the validator that found it. */
  validator: string;
}

export type Fault = Omit<Finding, 'validator'>;

/** A stage, with all that has to be fetched before it can be checked. */
export interface Subject {
  readonly stage: Stage;
  readonly dependencies: Dependencies;
  /** The files in each package that a layer comes from, by the package's identifier. */
  readonly packages: ReadonlyMap<string, readonly ZipEntry[]>;
  /** The identifiers of the dependencies that exist. */
  readonly existingAssets: ReadonlySet<string>;
  /** What a forgiving resolver found in place of each identifier that OpenUSD would not find. */
  readonly forgiven: ReadonlyMap<string, string>;
}

export type StageCheck = (subject: Subject) => Iterable<Fault>;
export type PrimCheck = (prim: Prim, subject: Subject) => Iterable<Fault>;

export interface Validator {
  readonly name: string;
  readonly description: string;
  readonly checkStage?: StageCheck;
  readonly checkPrim?: PrimCheck;
}

export function ofStage(name: string, checkStage: StageCheck | undefined, description: string): Validator {
  return { name, description, checkStage };
}

export function ofPrims(name: string, checkPrim: PrimCheck, description: string): Validator {
  return { name, description, checkPrim };
}

/** Anything with a path on the stage. */
interface Place {
  readonly path: Path;
}

export function error(code: string, { path }: Place, message: string, asset?: string): Fault {
  return { code, severity: 'error', path: path.toString(), message, asset };
}

export function warning(code: string, place: Place, message: string, asset?: string): Fault {
  return { ...error(code, place, message, asset), severity: 'warning' };
}

export interface ValidatorOptions {
  /** Whether to check that the stage can be referenced as an asset. On by default. */
  assetChecks?: boolean;
  /** Whether to leave out the packages that the root layer refers to. */
  rootPackageOnly?: boolean;
}
