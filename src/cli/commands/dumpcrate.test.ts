import { expect, test } from 'vitest';
import { fixture } from '../../usd/formats/testing/fixtures.ts';
import { runCli, scratchFolder } from '../testing/run-cli.ts';

const dump = (...args) =>
  runCli(scratchFolder({ 'a.usdc': fixture('classic-0.8.0.usdc'), 'b.usda': '#usda 1.0\n' }), ['dumpcrate', ...args]);
const SUMMARY = `Usd crate software version 0.16.0
@a.usdc@ file version 0.8.0
  13 specs, 17 paths, 62 tokens, 12 strings, 39 fields, 13 field sets
`;

test('lists the sections', () => {
  expect(dump('a.usdc').stdout).toBe(`${SUMMARY}  Structural Sections:
              TOKENS              506 bytes at offset 0x2D2
             STRINGS               56 bytes at offset 0x4CC
              FIELDS              299 bytes at offset 0x504
           FIELDSETS               82 bytes at offset 0x62F
               PATHS              110 bytes at offset 0x681
               SPECS               85 bytes at offset 0x6EF

`);
});

test('--summary gives the counts alone, and a file that is no crate is named', () => {
  expect(dump('-s', 'b.usda', 'a.usdc')).toMatchObject({
    stdout: SUMMARY,
    stderr: 'usdlens: b.usda: This is not a crate file.\n',
  });
});
