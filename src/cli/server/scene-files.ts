import { realpathSync } from 'node:fs';
import { dirname, isAbsolute, relative, sep } from 'node:path';

export function isInside(folder: string, file: string): boolean {
  const path = relative(folder, file);
  return path !== '..' && !path.startsWith(`..${sep}`) && !isAbsolute(path);
}

function realPath(file: string): string {
  try {
    return realpathSync(file);
  } catch {
    return file;
  }
}

/** Decides which files on disk belong to a scene. */
export class SceneFiles {
  constructor(private readonly layers: string[]) {}

  async locate(file: string): Promise<string | undefined> {
    return isInside(realPath(dirname(this.layers[0])), realPath(file)) || this.layers.includes(file) ? file : undefined;
  }

  forgetNamedFiles(): void {}
}
