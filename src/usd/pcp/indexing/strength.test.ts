// biome-ignore-all lint/suspicious/noTemplateCurlyInString: USD's expressions are spelled so
import { expect, test } from 'vitest';
import { compose } from '../testing/compose.ts';

// The stacks are those that OpenUSD 26.11 gives.
const RULES = [
  {
    rule: 'arcs are ordered local, inherits, variants, references, payloads, specializes',
    files: {
      root: `def "A" (specializes = </S>; payload = @p@</P>; references = @p@</R>; variantSets = "v"; variants = {string v = "x"}; inherits = </I>) {
        variantSet "v" = {
        "x" {}
        }
        }
        def "S" {}
        def "I" {}`,
      p: `def "P" {}
        def "R" {}`,
    },
    path: '/A',
    stack: 'root/A root/I root/A{v=x} p/R p/P root/S',
  },
  {
    rule: 'a sublayer is stronger than any arc',
    files: {
      root: `(subLayers = [@sub@])
        def "A" (inherits = </I>) {}
        def "I" {}`,
      sub: 'over "A" {}',
    },
    path: '/A',
    stack: 'root/A sub/A root/I',
  },
  {
    rule: 'list edits apply across sublayers',
    files: {
      root: `(subLayers = [@sub@])
        def "A" (delete references = @m@</X>; append references = @m@</Y>; prepend references = @m@</W>) {}`,
      sub: 'over "A" (references = [@m@</X>, @m@</Y>, @m@</Z>]) {}',
      m: `def "W" {}
        def "X" {}
        def "Y" {}
        def "Z" {}`,
    },
    path: '/A',
    stack: 'root/A sub/A m/W m/Z m/Y',
  },
  {
    rule: 'a reference without a path takes the default prim',
    files: {
      root: 'def "A" (references = @m@) {}',
      m: `(defaultPrim = "M")
        def "M" {}`,
    },
    path: '/A',
    stack: 'root/A m/M',
  },
  {
    rule: "a direct arc is stronger than an ancestor's",
    files: {
      root: `def "A" (references = @m@</M>) {
        def "B" (references = @m@</N>) {}
        }`,
      m: `def "M" {
        def "B" {}
        }
        def "N" {}`,
    },
    path: '/A/B',
    stack: 'root/A/B m/N m/M/B',
  },
  {
    rule: 'a reference to a nested prim brings the arcs and variants of its ancestors',
    files: {
      root: 'def "A" (references = @m@</M/B>) {}',
      m: `def "M" (references = </N>; variantSets = "v"; variants = {string v = "x"}) {
        variantSet "v" = {
        "x" {
        def "B" {}
        }
        }
        }
        def "N" {
        def "B" {}
        }`,
    },
    path: '/A',
    stack: 'root/A m/M{v=x}B m/N/B',
  },
  {
    rule: 'a class is implied to every layer stack above it',
    files: {
      root: `def "A" (references = @m@</M>) {}
        class "C" {}`,
      m: `def "M" (references = @n@</N>) {}
        class "C" {}`,
      n: `def "N" (inherits = </C>) {}
        class "C" {}`,
    },
    path: '/A',
    stack: 'root/A root/C m/M m/C n/N n/C',
  },
  {
    rule: 'a nested class is implied below the referencing prim',
    files: {
      root: `def "A" (references = @m@</M>) {
        over "Limb" {}
        }`,
      m: `def "M" {
        class "Limb" {}
        def "Arm" (inherits = </M/Limb>) {}
        }`,
    },
    path: '/A/Arm',
    stack: 'root/A/Limb m/M/Arm m/M/Limb',
  },
  {
    rule: 'a chain of classes is implied as a whole',
    files: {
      root: `def "A" (references = @m@</M>) {}
        class "Base" {}
        class "C" {}`,
      m: `def "M" (inherits = </C>) {}
        class "C" (inherits = </Base>) {}
        class "Base" {}`,
    },
    path: '/A',
    stack: 'root/A root/C root/Base m/M m/C m/Base',
  },
  {
    rule: 'a class that is reached twice counts once',
    files: {
      root: `def "A" (inherits = [</L>, </R>]) {}
        class "L" (inherits = </Base>) {}
        class "R" (inherits = </Base>) {}
        class "Base" {}`,
    },
    path: '/A',
    stack: 'root/A root/L root/Base root/R',
  },
  {
    rule: 'specialized opinions are weaker than later references',
    files: {
      root: `def "A" (references = [@m@</M>, @m@</N>]) {}
        over "S" {}`,
      m: `def "M" (specializes = </S>) {}
        def "N" {}
        def "S" {}`,
    },
    path: '/A',
    stack: 'root/A m/M m/N root/S m/S',
  },
  {
    rule: 'a specialized prim brings its own arcs, and its bases come last',
    files: {
      root: `def "A" (references = @m@</M>) {}
        over "T" {}`,
      m: `def "M" (specializes = </S>) {}
        def "S" (specializes = </T>; references = </R>) {}
        def "T" {}
        def "R" {}`,
    },
    path: '/A',
    stack: 'root/A m/M m/S m/R root/T m/T',
  },
  {
    rule: 'a stronger layer stack selects the variant',
    files: {
      root: 'def "A" (references = @m@</M>; variants = {string v = "y"}) {}',
      m: `def "M" (variantSets = "v"; variants = {string v = "x"}) {
        variantSet "v" = {
        "x" {}
        "y" {}
        }
        }`,
    },
    path: '/A',
    stack: 'root/A m/M m/M{v=y}',
  },
  {
    rule: 'an empty selection turns a weaker one off',
    files: {
      root: 'def "A" (references = @m@</M>; variants = {string v = ""}) {}',
      m: `def "M" (variantSets = "v"; variants = {string v = "x"}) {
        variantSet "v" = {
        "x" {}
        }
        }`,
    },
    path: '/A',
    stack: 'root/A m/M',
  },
  {
    rule: 'a later variant selects for an earlier set',
    files: {
      root: `def "A" (variantSets = ["u", "v"]; variants = {string v = "x"}) {
        variantSet "u" = {
        "p" {}
        }
        variantSet "v" = {
        "x" (variants = {string u = "p"}) {}
        }
        }`,
    },
    path: '/A',
    stack: 'root/A root/A{u=p} root/A{v=x}',
  },
  {
    rule: 'variants nest',
    files: {
      root: `def "A" (variantSets = "u"; variants = {string u = "p"; string v = "x"}) {
        variantSet "u" = {
        "p" (variantSets = "v") {
        variantSet "v" = {
        "x" {}
        }
        }
        }
        }`,
    },
    path: '/A',
    stack: 'root/A root/A{u=p} root/A{u=p}{v=x}',
  },
  {
    rule: 'a relocated prim has the opinions of its source, and loses what arcs put at its target',
    files: {
      root: `(relocates = {</A/Old>: </A/New>})
        def "A" (references = @m@</M>) {
        over "New" {}
        }`,
      m: `def "M" {
        def "Old" {}
        def "New" {}
        }`,
    },
    path: '/A/New',
    stack: 'root/A/New m/M/Old',
  },
  {
    rule: 'relocations chain across references',
    files: {
      root: `(relocates = {</A/Next>: </A/Last>})
        def "A" (references = @m@</M>) {}`,
      m: `(relocates = {</M/First>: </M/Next>})
        def "M" (references = @n@</N>) {
        over "Next" {}
        }`,
      n: `def "N" {
        def "First" {}
        }`,
    },
    path: '/A/Last',
    stack: 'm/M/Next n/N/First',
  },
  {
    rule: 'expressions choose sublayers, references and variants',
    files: {
      root: '(expressionVariables = {string NAME = "m"; bool HIGH = true}; subLayers = [@`if(${HIGH}, "sub")`@, @`if(not(${HIGH}), "none")`@])\ndef "A" (references = @`${NAME}`@</M>) {}',
      sub: 'over "A" {}',
      m: '(expressionVariables = {bool HIGH = false})\ndef "M" (variantSets = "v"; variants = {string v = "`if(${HIGH}, \'hi\', \'lo\')`"}) {\nvariantSet "v" = {\n"hi" {}\n"lo" {}\n}\n}',
    },
    path: '/A',
    stack: 'root/A sub/A m/M m/M{v=hi}',
  },
  {
    rule: 'a class below two nested specializes arcs is implied to the outer one',
    files: {
      root: `(subLayers = [@asset@, @parts@])
        def "C" (specializes = </Outer>; references = @parts@</A>) {}
        class "Inner" (references = @parts@</A>) {}
        class "Outer" {
        def "c" (references = @asset@</A>) {}
        }`,
      asset: '(subLayers = [@parts@])\nclass "Class" {}',
      parts: `def "A" (specializes = </Inner>) {
        def "a" {
        def "c" (inherits = </Class>) {}
        }
        }`,
    },
    path: '/C/c/a/c',
    stack: 'parts/A/a/c asset/Class parts/A/a/c asset/Class',
  },
];

for (const { rule, files, path, stack } of RULES) {
  test(rule, () => {
    expect(compose(files).stack(path)).toBe(stack);
  });
}
