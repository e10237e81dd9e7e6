import { runCli, scratchFolder } from './run-cli.ts';

const LAYER = `#usda 1.0
def Xform "A" (prepend references = @r.usda@</R>) {
  point3f[] points = [(0, 1, 2), (3, 4, 5)]
  double spin.timeSamples = { 1: 0.5, 2: None, 3: 2 }
  rel link = </B>
}
def "B" (kind = "group") {
}
`;

/** Runs `command` on a small layer, `a.usda`, in a folder of its own. */
export function reportOnLayer(command: string, args: string[]) {
  const folder = scratchFolder({ 'a.usda': LAYER });
  return { folder, ...runCli(folder, [command, 'a.usda', ...args]) };
}
