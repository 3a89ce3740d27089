import { createRoot } from 'react-dom/client';
import { App } from './shell/app';
import type { Feature } from './shell/feature';
import { installFeatures } from './shell/slot';
import { startApp } from './state/app';
import { listenForCommands } from './state/commands';
import { followTheme } from './state/theme';
import { ErrorState } from './ui/states';
import './ui/theme.css';

installFeatures(
  Object.values(import.meta.glob<Feature>('./*/feature.tsx', { eager: true, import: 'feature' })),
);
followTheme();
listenForCommands();

const root = createRoot(document.getElementById('root')!);
startApp().then(
  () => root.render(<App />),
  (error: unknown) => root.render(<ErrorState title="Belay could not start" error={error} />),
);
