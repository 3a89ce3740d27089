// Builds dist/. With --node, leaves out the renderer.
import { bundleNode } from './bundle-node.mjs';
import { ROOT } from './steps.mjs';

await bundleNode();
if (!process.argv.includes('--node')) {
  const { build } = await import('vite');
  process.chdir(ROOT);
  await build({ logLevel: 'warn' });
}
