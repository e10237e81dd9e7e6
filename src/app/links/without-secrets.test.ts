import { expect, test } from 'vitest';
import { withoutSecrets } from './without-secrets.ts';

test('credentials and signatures are dropped, and other parameters kept', () => {
  const signed = 'https://me:pw@example.com/a.usdz?v=2&access_token=x&X-Amz-Date=1&sig=y&api_key=z#token=w';
  expect(withoutSecrets(signed)).toBe('https://example.com/a.usdz?v=2');
});
