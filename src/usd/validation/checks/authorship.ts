import { readTokens } from '../../schema/reading/read-attribute.ts';
import type { Prim } from '../../stage/index.ts';
import { error, type Fault, warning } from './finding.ts';

const PREFIX = 'AuthorshipAPI:';
const isRecord = (schema: string) => schema.startsWith(PREFIX);

export function* checkAuthorshipSurvives(prim: Prim): Iterable<Fault> {
  const applied = prim
    .getPrimStack()
    .flatMap(({ spec }) => spec.getField('apiSchemas')?.apply().filter(isRecord) ?? []);
  for (const record of new Set(applied)) {
    const subject = `${record} on <${prim.path}>`;
    if (!prim.appliedSchemas.includes(record)) {
      yield warning('ShadowedAuthorshipApplication', prim, `${subject} is hidden by a stronger apiSchemas list.`);
    }
    if (applied.indexOf(record) !== applied.lastIndexOf(record)) {
      yield warning(
        'DuplicateAuthorshipApplication',
        prim,
        `${subject} is applied in several specs, of which the strongest wins.`,
      );
    }
  }
}

export function* checkAuthorshipInputs(prim: Prim): Iterable<Fault> {
  for (const record of prim.appliedSchemas.filter(isRecord)) {
    const name = `authorship:${record.slice(PREFIX.length)}:inputs`;
    if ((readTokens(prim, name)?.length ?? 0) % 2 === 0) continue;
    const path = prim.path.appendProperty(name);
    yield error('UnpairedAuthorshipInputs', { path }, `<${path}> must hold pairs of a name and a value.`);
  }
}
