import { expect } from 'vitest';
import { Path } from '../paths/path.ts';

// A path leads to every other that was ever made, so comparing one field by field can take minutes.
expect.addEqualityTesters([(a, b) => (a instanceof Path && b instanceof Path ? a === b : undefined)]);
