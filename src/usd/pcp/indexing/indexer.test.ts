import { describe, expect, test } from 'vitest';
import { Path } from '../../sdf/index.ts';
import { composeTargets } from '../index.ts';
import { compose } from '../testing/compose.ts';

describe('the graph', () => {
  test('tells each arc, and where it is authored', () => {
    const { index } = compose({
      root: 'def "A" (references = @m@</M>) {}',
      m: 'def "M" {\n def "B" (inherits = </C>) {}\n}\nclass "C" {}',
    });
    const [, implied, reference, inherit] = index('/A/B').nodes;
    expect([implied.arcType, implied.origin]).toEqual(['inherit', inherit]);
    expect(reference).toMatchObject({ arcType: 'reference', isDueToAncestor: true, children: [inherit] });
    expect([reference.path, reference.pathAtIntroduction, reference.introducingPath].join()).toBe('/M/B,/M,/A');
    expect(inherit.mapToRoot.mapSourceToTarget(Path.parse('/C.size'))).toBe(Path.parse('/A/B.size'));
  });

  test('keeps a node without specs only where clips may give it values', () => {
    const nodeCount = (metadata: string) =>
      compose({ root: 'def "A" (references = @m@</M>) {\n def "B" {}\n}', m: `def "M" (${metadata}) {}` }).index('/A/B')
        .rootNode.children.length;
    expect([nodeCount(''), nodeCount('clips = {}')]).toEqual([0, 1]);
  });

  test('composes the offsets of sublayers and references with their rates', () => {
    const { offsets } = compose({
      root: '(subLayers = [@sub@ (offset = 10; scale = 2)])',
      sub: 'def "A" (references = @m@</M> (offset = 1)) {}\ndef "B" (references = </A> (offset = 5)) {}',
      m: '(timeCodesPerSecond = 48)\ndef "M" {}',
    });
    expect(offsets('/A')).toEqual([
      [10, 2],
      [12, 1],
    ]);
    expect(offsets('/B')[1]).toEqual([15, 2]);
  });
});

describe('children', () => {
  test('come weakest first, and each layer may reorder them', () => {
    const files = { m: 'def "M" {\n def "c" {}\n def "a" {}\n}' };
    const children = (body: string) =>
      compose({ ...files, root: `def "A" (references = @m@</M>) {\n${body}\n}` }).children('/A');
    expect(children('def "b" {}\ndef "c" {}')).toBe('c a b');
    expect(children('reorder nameChildren = ["b", "c"]\ndef "b" {}')).toBe('b c a');
  });

  test('are renamed in place, moved to the end, or removed by relocations', () => {
    const { children, stack } = compose({
      root: '(relocates = {</A/a>: </A/z>, </A/b/x>: </A/x>, </A/c>: <>})\ndef "A" (references = @m@</M>) {\n over "c" {}\n}',
      m: 'def "M" {\n def "a" {}\n def "b" {\n def "x" {}\n}\n def "c" {}\n}',
    });
    expect([children('/A'), children('/A/b'), stack('/A/a')]).toEqual(['z b x', '', '']);
  });
});

describe('variants and payloads', () => {
  const root = `def "A" (variantSets = "v") {\n variantSet "v" = {\n "x" {}\n "y" {}\n}\n}
    def "B" (references = </A>; variants = {string v = "x"}) {}`;

  test('the first fallback that exists serves where nothing is selected', () => {
    const { index } = compose({ root }, { variantFallbacks: new Map([['v', ['z', 'y', 'x']]]) });
    expect([index('/A').getVariantSelection('v'), index('/B').getVariantSelection('v')]).toEqual(['y', 'x']);
    expect(index('/A').getAuthoredVariantSelections().size).toBe(0);
  });

  test('a payload is loaded by the path on the stage, but always if it lies above a referenced prim', () => {
    const { index, stack } = compose(
      {
        root: 'def "A" (references = @m@</M>) {}\ndef "B" (references = @m@</M>) {}\ndef "C" (references = @m@</M/K>) {}',
        m: 'def "M" (payload = @p@</P>) {}',
        p: 'def "P" {\n def "K" {}\n}',
      },
      { includePayload: (path) => path.name === 'B' },
    );
    expect(['/A', '/B', '/C'].map(stack)).toEqual(['root/A m/M', 'root/B m/M p/P', 'root/C p/P/K']);
    expect(['/A', '/B', '/B/K'].map((path) => index(path).hasPayload)).toEqual([true, true, false]);
  });
});

describe('instances', () => {
  const instance = (name: string, more = '') =>
    `def "${name}" (instanceable = true; references = @m@</M>${more}) {\n over "K" {}\n def "Own" {}\n}\n`;
  const { index, stack, children } = compose({
    root: `${instance('A')}${instance('B')}${instance('C', ' (offset = 1)')}${instance('D', '; variants = {string v = "x"}')}
      def "Alone" (instanceable = true) {}
      def "Nested" (instanceable = true; references = @m@</S/K>) {}`,
    m: 'def "M" {\n def "K" {}\n}\ndef "S" (specializes = </Base>) {}\ndef "Base" {\n def "K" {\n def "L" {}\n}\n}',
  });

  test('ignore local opinions below them', () => {
    expect([children('/A'), stack('/A/K')]).toEqual(['K', 'm/M/K']);
  });

  test('share a key unless their offsets or selections differ', () => {
    const [a, b, c, d] = ['/A', '/B', '/C', '/D'].map((path) => index(path).instanceKey);
    expect(a).toBe(b);
    expect(new Set([a, c, d]).size).toBe(3);
  });

  test('need an arc', () => {
    expect(index('/Alone')).toMatchObject({ isInstanceable: false, instanceKey: '' });
  });

  test('share what the ancestors of their target specialize', () => {
    expect([index('/Nested').isInstanceable, children('/Nested')]).toEqual([true, 'L']);
  });
});

describe('targets', () => {
  test('are translated, edited by stronger layers, and dropped with an error if out of reach', () => {
    const { index, targets } = compose({
      root: 'def "A" (references = @m@</M>) {\n delete rel r = </A/b>\n append rel r = </Z>\n}',
      m: 'def "M" {\n rel r = [</M/a>, </M/b>, </Outside>]\n}',
    });
    expect(targets('/A')).toBe('/A/a /Z');
    const { errors } = composeTargets(index('/A'), 'r', 'targetPaths');
    expect(errors).toMatchObject([
      { code: 'invalid-target-path', layer: 'm', message: expect.stringContaining('</Outside>') },
    ]);
  });

  test('of a class may lie anywhere but in the prim that inherits it', () => {
    const { targets } = compose({
      root: 'def "A" (inherits = </C>) {}\nclass "C" {\n rel r = [</C/a>, </Other>, </A/b>]\n}',
    });
    expect(targets('/A')).toBe('/A/a /Other');
  });

  test('stay out of reach across a relocation further up', () => {
    const { targets } = compose({
      root: '(relocates = {</A/Moved>: </A/Last>})\ndef "A" (references = @m@</M>) {}',
      m: `(relocates = {</M/Arm/a>: </M/Moved>})
        def "M" {\n class "Limb" {\n rel r = </M/Moved>\n def "a" {}\n}\n def "Arm" (inherits = </M/Limb>) {}\n}`,
    });
    expect([targets('/A/Limb'), targets('/A/Arm')]).toEqual(['/A/Last', '']);
  });

  test('follow relocations', () => {
    const { targets } = compose({
      root: '(relocates = {</A/a>: </A/z>})\ndef "A" (references = @m@</M>) {}',
      m: 'def "M" {\n rel r = </M/a/b.c>\n def "a" {}\n}',
    });
    expect(targets('/A')).toBe('/A/z/b.c');
  });
});

describe('errors', () => {
  const files = {
    m: 'def "M" {\n def "a" {}\n}',
    loop: 'def "L" (references = @loop2@</L>) {}',
    loop2: 'def "L" (references = @loop@</L>) {}',
  };

  test.each([
    ['references = @gone@', 'unresolved-asset', '@gone@ at @root@</A> cannot be opened. No such file.'],
    ['references = @m@', 'unresolved-prim', '@m@ has no defaultPrim'],
    ['payload = @m@</Gone>', 'unresolved-prim', 'names @m@</Gone>, but there is no such prim'],
    ['references = @m@</M> (scale = 0)', 'invalid-offset', 'unusable time offset'],
    ['references = @muted@', 'muted-asset', 'muted'],
    ['references = @`1`@', 'invalid-expression', 'Expected a string'],
    ['inherits = </A/Child>', 'arc-cycle', '@root@</A> inherits from @root@</A/Child>'],
    ['references = @loop@</L>', 'arc-cycle', 'which references @loop2@</L>, which references @loop@</L>'],
  ])('%s gives %s', (arc, code, text) => {
    const { index } = compose({ ...files, root: `def "A" (${arc}) {}` }, { mutedLayers: new Set(['muted']) });
    expect(index('/A').errors).toMatchObject([
      { code, path: Path.parse('/A'), message: expect.stringContaining(text) },
    ]);
    expect(index('/A').opinions[0].layer.identifier).toBe('root');
  });

  test('the source of a relocation takes neither opinions nor arcs', () => {
    const { errors, stack } = compose({
      ...files,
      root: '(relocates = {</A/a>: </A/z>})\ndef "A" (references = @m@</M>) {\n over "a" {}\n}\ndef "B" (inherits = </A/a>) {}',
    });
    expect([errors('/A/z'), errors('/B')]).toEqual([['opinion-at-relocation-source'], ['arc-to-relocation-source']]);
    expect([stack('/A/z'), stack('/B')]).toEqual(['m/M/a', 'root/B']);
  });
});
