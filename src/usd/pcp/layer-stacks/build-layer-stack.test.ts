import { expect, test } from 'vitest';
import { compose } from '../testing/compose.ts';

function layerStack(...args: Parameters<typeof compose>) {
  const { composer, index } = compose(...args);
  index('/');
  const stack = composer.layerStack;
  return {
    ...stack,
    names: stack.entries.map(({ layer }) => layer.identifier).join(' '),
    codes: stack.errors.map(({ code }) => code),
  };
}

test('the session layer comes first, and sublayers depth first', () => {
  const files = {
    session: '(subLayers = [@c@])',
    root: '(subLayers = [@a@, @c@])',
    a: '(subLayers = [@b@])',
    b: '',
    c: '',
  };
  expect(layerStack(files).names).toBe('session c root a b c');
});

test('a muted layer is left out with its sublayers', () => {
  const stack = layerStack(
    { root: '(subLayers = [@a@, @c@])', a: '(subLayers = [@b@])', b: '', c: '' },
    { mutedLayers: new Set(['a']) },
  );
  expect(stack).toMatchObject({ names: 'root c', codes: [], mutedLayers: new Set(['a']) });
});

test.each([
  ['timeCodesPerSecond = 48', 'timeCodesPerSecond = 12', 48, [1, 4]],
  ['framesPerSecond = 48', 'timeCodesPerSecond = 12', 12, [0.25, 1]],
  ['framesPerSecond = 48', 'framesPerSecond = 12', 48, [1, 4]],
  ['', 'framesPerSecond = 12', 12, [0.5, 1]],
])('a session with "%s" over a root with "%s" runs at %d', (session, root, rate, scales) => {
  const stack = layerStack({ session: `(${session})`, root: `(${root})` });
  expect([stack.timeCodesPerSecond, stack.entries.map(({ offset }) => offset.scale)]).toEqual([rate, scales]);
});

test("the session owner's sublayer is the strongest", () => {
  const files = {
    session: '(sessionOwner = "me")',
    root: '(hasOwnedSubLayers = true; subLayers = [@a@, @b@])',
    b: '(owner = "me")',
  };
  expect(layerStack({ ...files, a: '' }).names).toBe('session root b a');
  expect(layerStack({ ...files, a: '(owner = "me")' }).codes).toEqual(['sublayer-ownership']);
});

test("the session layer's variables win", () => {
  const variables = (name: string) => `expressionVariables = {string NAME = "${name}"}`;
  const root = `(${variables('a')}; subLayers = [@\`\${NAME}\`@])`;
  expect(layerStack({ session: `(${variables('b')})`, root, a: '', b: '' }).names).toBe('session root b');
});

test('a faulty sublayer is reported, and the rest stays', () => {
  const stack = layerStack({ root: '(subLayers = [@gone@, @a@ (scale = 0)])', a: '(subLayers = [@root@])' });
  expect(stack).toMatchObject({ names: 'root a', codes: ['unresolved-asset', 'invalid-offset', 'sublayer-cycle'] });
});

test.each([
  ['</A>: </B>', ['invalid-relocation']],
  ['</A/a>: </A/a>', ['invalid-relocation']],
  ['</A/a>: </A/a/b>', ['invalid-relocation']],
  ['</A/a/b>: </A/a>', ['invalid-relocation']],
  ['</A/a>: </A/z>, </A/b>: </A/z>', ['conflicting-relocation', 'conflicting-relocation']],
  ['</A/a>: </A/b>, </A/b>: </A/c>', ['conflicting-relocation', 'conflicting-relocation']],
])('the relocations %s are ignored', (relocates, codes) => {
  expect(layerStack({ root: `(relocates = {${relocates}})` })).toMatchObject({ codes, relocates: undefined });
});
