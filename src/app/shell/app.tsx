import { useShortcuts } from '../commands/index.ts';
import { UiProvider } from '../ui/index.ts';

export function App() {
  useShortcuts();
  return (
    <UiProvider>
      <main />
    </UiProvider>
  );
}
