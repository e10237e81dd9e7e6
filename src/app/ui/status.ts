import { create } from 'zustand';
import { messageOf } from '../../viewer/index.ts';

/** The latest message of the status bar. */
export const useStatus = create<{ message: string; isError: boolean }>(() => ({ message: '', isError: false }));

export function showStatus(message: string) {
  useStatus.setState({ message, isError: false }, true);
}

export function showError(error: unknown) {
  useStatus.setState({ message: messageOf(error), isError: true }, true);
}
