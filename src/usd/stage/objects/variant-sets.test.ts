import { expect, test } from 'vitest';
import { stageFrom } from '../testing/stage-from.ts';

// As in OpenUSD 26.11.
test('an override that an instance hides lends a proxy no variant sets', () => {
  const stage = stageFrom(`
    def "A" (references = </Outer>) {
      over "I" (references = </Deep>) {}
    }
    def "Outer" {
      def "I" (instanceable = true; references = </Shallow>) {
        over "c" {
          over "d" (variantSets = "hidden") {}
        }
      }
    }
    def "Shallow" {
      def "c" {}
    }
    def "Deep" {
      def "c" {
        def "d" {}
      }
    }`);
  expect(stage.getPrimAtPath('/A/I/c/d').getVariantSetNames()).toEqual([]);
});
