import type { TextureAsset } from '../../../../records/scene-material.ts';
import { isImage, isLink, type NetworkBuilder, type Term, type Terms } from './network-builder.ts';

/** The inputs of a vendor's shader. What feeds them is translated already. */
export class ShaderInputs {
  constructor(readonly all: Terms) {}

  term(name: string, otherwise: Term): Term {
    return this.all[name] ?? otherwise;
  }

  /** The input's own value, whatever feeds it. */
  value(name: string) {
    const term = this.all[name];
    return isLink(term) ? term.value : term;
  }

  /** A flag counts as 0 or 1. */
  number(name: string, otherwise = 0): number {
    const value = this.value(name);
    return typeof value === 'number' || typeof value === 'boolean' ? Number(value) : otherwise;
  }

  /** As many as `otherwise` has. */
  numbers(name: string, otherwise: number[]): number[] {
    const value = this.value(name);
    if (typeof value === 'number') return otherwise.map(() => value);
    return Array.isArray(value) ? otherwise.map((each, at) => value[at] ?? each) : otherwise;
  }

  text(name: string): string | undefined {
    const value = this.value(name);
    return typeof value === 'string' ? value : undefined;
  }

  /** An enumeration, which USD gives by number and an MDL module by name. */
  choice<Name extends string>(name: string, names: readonly Name[], otherwise: Name): Name {
    const text = this.text(name)?.toLowerCase();
    return names.find((each) => text?.endsWith(each)) ?? names[this.number(name, -1)] ?? otherwise;
  }

  image(name: string): TextureAsset | undefined {
    const value = this.value(name);
    return isImage(value) ? value : undefined;
  }
}

/** What stands for a shader: one term whichever output is asked for, or else a term for each output by its name. */
export type Translation = Term | ((output: string) => Term | undefined) | undefined;

export type Translator = (inputs: ShaderInputs, graph: NetworkBuilder) => Translation;
