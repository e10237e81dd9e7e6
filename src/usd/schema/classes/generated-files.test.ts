import { expect, test } from 'vitest';
import { writeBuiltInClasses } from './testing/write-built-in-classes.ts';

test.each([...writeBuiltInClasses()])('%s is what the schema table gives', async (file, text) => {
  await expect(text).toMatchFileSnapshot(file);
});
