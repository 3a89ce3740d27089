import { bundleNode } from '../../scripts/bundle-node.mjs';

/** Worker threads and the `belay` command run from dist/, so it must be current. */
export default bundleNode;
