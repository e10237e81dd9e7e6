import type { FileFormat } from '../shared/file-format.ts';

/** Takes the place of the reader in the viewer's build, which never reads a file synchronously. */
export const readMaterialX: FileFormat['read'] = async (bytes, context) =>
  (await import('./read-materialx.ts')).readMaterialX(bytes, context);
