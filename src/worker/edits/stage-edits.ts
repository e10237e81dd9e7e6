import { readLayer } from '../../usd/formats/index.ts';
import type { Layer } from '../../usd/sdf/index.ts';
import { EditTarget, type Stage } from '../../usd/stage/index.ts';
import { findLayer, SESSION_LAYER } from '../queries/layers.ts';
import type { Edit } from './edit.ts';
import { matchLayer, snapshotOf } from './match-layer.ts';
import { clearSessionProperty, editablePrim, sessionSpecOf, setSchemaToken } from './session-opinions.ts';
import { editValue } from './value.ts';
import { editVisibility } from './visibility.ts';

type Undo = () => unknown;
type SessionEdit = Exclude<Edit, { kind: 'load' | 'mute' | 'layerText' | 'interpolation' }>;

function editSession(stage: Stage, edit: SessionEdit) {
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

/** Applies edits to a stage, and takes them back in reverse order. Await each call before the next. */
export class StageEdits {
  private readonly undoSteps: Undo[] = [];

  constructor(private readonly stage: Stage) {
    stage.editTarget = new EditTarget(stage.sessionLayer);
  }

  /** Applies an edit whole, or throws and changes nothing. */
  async apply(edit: Edit): Promise<void> {
    this.undoSteps.push(await this.perform(edit));
    await this.stage.settle();
  }

  /** Takes back the latest edit that is still applied. */
  async undo(): Promise<void> {
    await this.undoSteps.pop()?.();
    await this.stage.settle();
  }

  private async perform(edit: Edit): Promise<Undo> {
    const { stage } = this;
    switch (edit.kind) {
      case 'load': {
        const { loadRules } = stage;
        for (const path of edit.paths) await (edit.load ? stage.load(path) : stage.unload(path));
        return () => stage.setLoadRules(loadRules);
      }
      case 'mute': {
        const wasMuted = stage.mutedLayers.has(edit.layer);
        await this.setMuted(edit.layer, edit.muted);
        return () => this.setMuted(edit.layer, wasMuted);
      }
      case 'interpolation': {
        const { interpolation } = stage;
        stage.interpolation = edit.interpolation;
        return () => Object.assign(stage, { interpolation });
      }
      case 'layerText':
        return this.changeLayer(edit.layer, (layer) => matchLayer(readLayer(edit.text, layer.identifier), layer));
      default:
        return this.changeLayer(SESSION_LAYER, () => editSession(stage, edit));
    }
  }

  private setMuted(identifier: string, muted: boolean): Promise<void> {
    return muted ? this.stage.muteLayer(identifier) : this.stage.unmuteLayer(identifier);
  }

  /** Finds the layer again for the undo, since reloading may have replaced it. */
  private changeLayer(identifier: string, change: (layer: Layer) => void): Undo {
    const { stage } = this;
    const layer = findLayer(stage, identifier);
    const before = snapshotOf(layer);
    const undo = () => stage.batch(() => matchLayer(before, findLayer(stage, identifier)));
    try {
      stage.batch(() => change(layer));
    } catch (error) {
      undo();
      throw error;
    }
    return undo;
  }
}
