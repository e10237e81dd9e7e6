import { expect, test } from 'vitest';
import { CollectionQuery } from '../index.ts';
import { primsOf } from '../testing/scene.ts';

function members(body) {
  const world = primsOf(`def Xform "W" (kind = "group"; apiSchemas = ["CollectionAPI:c", "CollectionAPI:other"]) {
    ${body.replaceAll('@', 'collection:c')}
    uniform pathExpression collection:other:membershipExpression = "/W/B %:c"
    def Xform "A" (kind = "component") {
      def Mesh "m" {}
      def Xform "x" { def Cube "m" {}\n}
    }
    def Scope "B" { def Cube "c" (apiSchemas = ["ShadowAPI"]) {}\n}
  }`)('/W');
  return new CollectionQuery(world, 'c').computeIncludedPaths().join(' ');
}

test.each([
  ['rel @:includes = </W>\nrel @:excludes = </W/A>', '/W /W/B /W/B/c'],
  ['rel @:includes = [</W/A>, </W/B/c.size>]\nuniform token @:expansionRule = "explicitOnly"', '/W/A /W/B/c.size'],
  ['uniform bool @:includeRoot = true\nrel @:excludes = [</W/A>, </W/B/c>]', '/W /W/B'],
  ['rel @:includes = [</W.collection:c>, </W/B/c>]', '/W/B/c'],
  ['rel @:includes = </W/B/c>\nuniform pathExpression @:membershipExpression = "/W"', '/W/B/c'],
  [
    'rel @:includes = </W/B/c>\nuniform pathExpression @:membershipExpression = "/W"\nuniform token @:mode = "expression"',
    '/W',
  ],
])('relationships: %s', (body, expected) => expect(members(body)).toBe(expected));

test.each([
  ['/W/*', '/W/A /W/B'],
  ['/W/[!A]//', '/W/B /W/B/c'],
  ['A//m', '/W/A/m /W/A/x/m'],
  ['//{isa:Gprim} - /W/A/x//', '/W/A/m /W/B/c'],
  ['~/W/A// & //?', '/W /W/B /W/B/c'],
  ['/W/*//{isa:Xform}', '/W/A /W/A/x'],
  ['//{isa:Mesh or isa:Cube and hasAPI:ShadowAPI}', '/W/A/m /W/B/c'],
  ['//{kind:model not kind(group, strict=true)}', '/W/A'],
  ['%:other /W', '/W /W/B'],
  ['//{noSuchTest}', ''],
])('the expression %s', (expression, expected) => {
  expect(members(`uniform pathExpression @:membershipExpression = "${expression}"`)).toBe(expected);
});
