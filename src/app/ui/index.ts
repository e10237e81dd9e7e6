export { Button, IconButton } from './button.tsx';
export { openContextMenu } from './context-menu.tsx';
export { closeDialog, Dialog, DialogActions, openDialog } from './dialog.tsx';
export { Checkbox, ColorInput, Field, NumberInput, ProgressBar, Select, TextInput } from './fields.tsx';
export { copyText, download } from './hand-over.ts';
export { Menu, MenubarMenu, MenuItem, MenuLabel, MenuSeparator, Submenu } from './menu.tsx';
export { Popover } from './popover.tsx';
export { UiProvider } from './provider.tsx';
export { messageOf, showError, showStatus, useStatus } from './status.ts';
