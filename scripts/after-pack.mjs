import { FuseV1Options, FuseVersion } from '@electron/fuses';

/** electron-builder's hook. Naming a fuse in its config fails the build for an Electron that lacks it. */
export async function afterPack(context) {
  if (Number.parseInt(context.packager.info.framework.version) < 29) return;
  await context.packager.addElectronFuses(context, {
    version: FuseVersion.V1,
    [FuseV1Options.GrantFileProtocolExtraPrivileges]: false,
  });
}
