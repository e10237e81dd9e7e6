import { AssetError } from '../../ar/index.ts';
import type { CompositionError, LayerStack } from '../../pcp/index.ts';
import { LayerError, Path } from '../../sdf/index.ts';
import { type Diagnostic, uniqueDiagnostics } from './diagnostic.ts';
import type { StageCore } from './stage-core.ts';

/** The errors of every prim index and layer stack. It composes every arc of the stage. */
export function compositionErrors(core: StageCore): Diagnostic[] {
  const errors: CompositionError[] = [];
  const indexes = core.composeAllArcs().flatMap((node) => (!node.isPrototype && node.composed.index) || []);
  for (const index of indexes) errors.push(...index.errors);
  // The composer keeps layer stacks that an edit has since put out of use.
  const isUsed = (stack: LayerStack) =>
    indexes.some(({ graph }) => graph.nodes.some((node) => node.layerStack === stack));
  const ofStacks = core.layerStacks.flatMap((stack) => (stack.errors.length > 0 && isUsed(stack) ? stack.errors : []));
  return uniqueDiagnostics(
    [...ofStacks, ...errors.sort((a, b) => Path.compare(a.path, b.path))].map(
      ({ code, path, message, asset, layer, cause }) => ({
        code: cause instanceof LayerError ? 'invalid-layer' : code,
        severity: 'error',
        path: `${path}`,
        message,
        asset: asset ?? layer,
        line: cause instanceof LayerError ? cause.line : undefined,
      }),
    ),
  );
}

/** What has been met so far besides composition errors: faulty clips, types and expressions, and what was forgiven in files. */
export function otherDiagnostics(core: StageCore): Diagnostic[] {
  const diagnostics = uniqueDiagnostics([...core.warnings.values()].flat());
  const note = (asset: string, message: string) =>
    diagnostics.push({ code: 'forgiven', severity: 'note', path: '/', message, asset });
  for (const [asset, layer] of core.layers.entries) {
    if (layer instanceof Error) diagnostics.push(...unreadableClips(core, asset, layer));
    else for (const message of layer.notes) note(asset, message);
  }
  for (const [asset, message] of core.layers.resolver.notes) note(asset, message);
  return diagnostics;
}

function unreadableClips(core: StageCore, asset: string, error: Error): Diagnostic[] {
  const users = [...core.clipOwners].filter(([, clipSets]) => clipSets.some((clipSet) => clipSet.uses(asset)));
  return users.map(([node]) => ({
    code: error instanceof AssetError ? 'unresolved-asset' : 'invalid-layer',
    severity: 'warning',
    path: `${node.path}`,
    message: `A value clip cannot be read: ${error.message}`,
    asset,
    line: error instanceof LayerError ? error.line : undefined,
  }));
}
