import { readLayer, writeUsda } from '../../usd/formats/index.ts';
import { Layer } from '../../usd/sdf/index.ts';
import { EditTarget, type Interpolation, type LoadRule, type Stage, StageLoadRules } from '../../usd/stage/index.ts';
import { fileNameOf, identifierOf } from '../layers/layer-names.ts';
import { type EditedText, type LayerTexts, mergeLayerText, tryReadText } from '../layers/layer-texts.ts';
import { matchLayer } from '../layers/match-layer.ts';
import { SESSION_LAYER } from '../layers/session-name.ts';
import type { Edit } from './edit.ts';
import { clearSessionProperty, editablePrim, sessionSpecOf, setSchemaToken } from './session-opinions.ts';
import { editValue } from './value.ts';
import { editVisibility } from './visibility.ts';

/** All that edits have changed. A new worker opens the stage with it, and no edit is lost if its prim has gone. */
export interface Overrides {
  /** By layer. The session layer's opinions are here too, as its text. */
  texts: ReadonlyMap<string, EditedText>;
  loadRules: readonly (readonly [path: string, rule: LoadRule])[];
  /** The layers that were muted, or unmuted, by hand. */
  mutes: ReadonlyMap<string, boolean>;
  interpolation: Interpolation;
}

type TextEdit = Extract<Edit, { kind: 'layerText' }>;
type SessionEdit = Exclude<Edit, { kind: 'load' | 'loadRules' | 'mute' | 'layerText' | 'interpolation' }>;

function editSession(stage: Stage, edit: Exclude<SessionEdit, { kind: 'pose' | 'move' }>) {
  if (edit.kind === 'visibility') return editVisibility(stage, edit);
  if (edit.kind === 'value') return editValue(stage, edit);
  if (edit.kind === 'variant')
    return editablePrim(stage, edit.path).setVariantSelection(edit.set, edit.variant || undefined);
  for (const prim of edit.paths.map((path) => editablePrim(stage, path))) {
    // By path, since deactivating one prim may have removed the next from the stage.
    if (edit.kind === 'active') stage.sessionLayer.ensurePrim(prim.path).setField('active', edit.active);
    else if (edit.kind === 'guides')
      setSchemaToken(prim, 'VisibilityAPI', 'guideVisibility', edit.visible ? 'visible' : 'invisible');
    else if (edit.mode) setSchemaToken(prim, 'GeomModelAPI', 'model:drawMode', edit.mode);
    else clearSessionProperty(sessionSpecOf(prim), 'model:drawMode');
  }
}

/** Fetches the code and the data that an edit needs, and gives what then applies it at once. */
async function prepare(stage: Stage, edit: SessionEdit): Promise<() => unknown> {
  if (edit.kind === 'pose') return (await import('./pose.ts')).editPose.bind(undefined, stage, edit);
  if (edit.kind === 'move') return (await import('./move.ts')).prepareMove(stage, edit);
  // A new key carries the other keys over, so those in clips must be at hand.
  const attribute = edit.kind === 'value' ? stage.getPrimAtPath(edit.path)?.getAttribute(edit.attribute) : undefined;
  if (attribute?.getResolveInfo().source === 'valueClips') await stage.prefetch();
  return () => editSession(stage, edit);
}

/** `typed` with the change from `before` to `after`, which are as the writer lays them out, so that comments stay. */
function keepingLayout(typed: string, before: string, after: string): string {
  const merged = mergeLayerText(before, typed, after);
  return merged === after || (merged !== undefined && writeUsda(readLayer(merged)) === after) ? merged : after;
}

/** Applies edits to a stage. Await each call before the next. */
export class StageEdits {
  private readonly mutes = new Map<string, boolean>();

  constructor(
    private readonly stage: Stage,
    private readonly texts: LayerTexts,
  ) {
    stage.editTarget = new EditTarget(stage.sessionLayer);
  }

  /** Applies an edit whole, or throws and changes nothing. Gives the edit that takes it back, if one can. */
  async apply(edit: Edit): Promise<{ inverse?: Edit }> {
    const inverse = await this.perform(edit);
    await this.stage.settle();
    return { inverse };
  }

  overrides(): Overrides {
    const { sessionLayer, loadRules, interpolation } = this.stage;
    const nameOf = (identifier: string) => (identifier === sessionLayer.identifier ? SESSION_LAYER : identifier);
    return {
      texts: new Map([...this.texts.edits].map(([identifier, edited]) => [nameOf(identifier), edited])),
      loadRules: [...loadRules.rules].map(([path, rule]) => [String(path), rule]),
      mutes: this.mutes,
      interpolation,
    };
  }

  private async perform(edit: Edit): Promise<Edit | undefined> {
    const { stage } = this;
    const { loadRules: rules, interpolation } = this.overrides();
    switch (edit.kind) {
      case 'load':
        await stage.setLoadRules(stage.loadRules.with(edit.paths, edit.load ? 'all' : 'none'));
        return { kind: 'loadRules', rules };
      case 'loadRules':
        await stage.setLoadRules(new StageLoadRules(edit.rules));
        return { kind: 'loadRules', rules };
      case 'mute': {
        const muted = stage.mutedLayers.has(edit.layer);
        await (edit.muted ? stage.muteLayer(edit.layer) : stage.unmuteLayer(edit.layer));
        this.mutes.set(edit.layer, edit.muted);
        return { ...edit, muted };
      }
      case 'interpolation':
        stage.interpolation = edit.interpolation;
        return { ...edit, interpolation };
      case 'layerText':
        return this.replaceText(edit);
      default:
        return this.changeSession(edit);
    }
  }

  private async replaceText({ layer, text, from, settlesConflict }: TextEdit): Promise<Edit | undefined> {
    const { stage, texts } = this;
    const identifier = identifierOf(stage, layer);
    const present = stage.layersRead.get(identifier);
    const edited = texts.edits.get(identifier);
    const file = texts.fileText(identifier, present) ?? edited?.base;
    if (file === undefined) throw new Error(`The stage does not use ${fileNameOf(identifier)} now.`);
    const current = edited?.text ?? file;
    const typed = readLayer(text, identifier);

    const merged = mergeLayerText(from ?? current, text, current);
    if (merged === undefined) texts.edits.set(identifier, { base: from ?? current, text, rival: current });
    else texts.edits.set(identifier, { base: file, ...(settlesConflict ? undefined : edited), text: merged });
    const result = merged ?? text;
    if (present instanceof Layer) stage.batch(() => matchLayer(result === text ? typed : readLayer(result), present));
    else if (present) await stage.reload([identifier]);
    // There is no going back to a text that makes no layer.
    const wasBroken = !edited && !(tryReadText(current, identifier) instanceof Layer);
    return wasBroken ? undefined : { kind: 'layerText', layer, from: result, text: current };
  }

  private async changeSession(edit: SessionEdit): Promise<Edit> {
    const { stage, texts } = this;
    const { sessionLayer: session } = stage;
    const change = await prepare(stage, edit);

    const before = writeUsda(session);
    const file = texts.fileText(session.identifier, session) ?? before;
    const edited = texts.edits.get(session.identifier) ?? { base: file, text: file };
    try {
      stage.batch(change);
    } catch (error) {
      stage.batch(() => matchLayer(readLayer(before), session));
      throw error;
    }
    const text = keepingLayout(edited.text, before, writeUsda(session));
    texts.edits.set(session.identifier, { ...edited, text });
    return { kind: 'layerText', layer: SESSION_LAYER, from: text, text: edited.text };
  }
}
