import { createRoot } from 'react-dom/client';
import { bridge } from './bridge';

const root = createRoot(document.getElementById('root')!);
void bridge.call('app.start', {}).then(async ({ target }) => {
  const repository = target && (await bridge.call('app.open', target));
  root.render(<h1>{repository?.path ?? 'Belay'}</h1>);
});
