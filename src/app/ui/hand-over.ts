import { showError, showStatus } from './status.ts';

/** Long enough for the browser to start reading the blob, even behind a "Save as" dialog. */
const DOWNLOAD_LIFETIME_MS = 60_000;

export function download(name: string, content: Blob) {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(content);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_LIFETIME_MS);
  showStatus(`Saved ${name}`);
}

/** Copies to the clipboard, and reports `what` was copied or why it could not be. */
export async function copyText(text: string | Promise<string>, what: string) {
  try {
    const content = await text;
    if (!navigator.clipboard) throw new Error('Copying needs a page served over HTTPS or from localhost.');
    await navigator.clipboard.writeText(content);
    showStatus(`Copied ${what}`);
  } catch (error) {
    showError(error);
  }
}
