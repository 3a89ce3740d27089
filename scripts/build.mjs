// Builds dist/. With --node, leaves out the renderer.
import { bundleNode, ROOT } from './bundle-node.mjs';

await bundleNode();
if (!process.argv.includes('--node')) {
  const { build } = await import('vite');
  process.chdir(ROOT);
  await build({ logLevel: 'warn' });
}
