/** What the page calls the session layer, whichever file or folder it stands for. */
export const SESSION_LAYER = '~session~';
