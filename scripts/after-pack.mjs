import { FuseV1Options, FuseVersion } from '@electron/fuses';

/** electron-builder's hook. Its config cannot set a fuse for one system only, or for an Electron that may lack it. */
export async function afterPack(context) {
  const { electronPlatformName: platform, packager } = context;
  await packager.addElectronFuses(context, {
    version: FuseVersion.V1,
    // The deb's `belay` runs this way. Elsewhere it would lend the app's signature and permissions to any script.
    [FuseV1Options.RunAsNode]: platform === 'linux',
    [FuseV1Options.EnableNodeOptionsEnvironmentVariable]: false,
    [FuseV1Options.EnableNodeCliInspectArguments]: false,
    [FuseV1Options.EnableEmbeddedAsarIntegrityValidation]: true,
    [FuseV1Options.OnlyLoadAppFromAsar]: true,
    // Belay has no cookies, and encrypting them would ask for the user's keychain.
    [FuseV1Options.EnableCookieEncryption]: false,
    ...(Number.parseInt(packager.info.framework.version) >= 29 && {
      [FuseV1Options.GrantFileProtocolExtraPrivileges]: false,
    }),
    // Setting a fuse breaks the signature, without which Apple silicon runs nothing.
    resetAdHocDarwinSignature: platform === 'darwin',
  });
}
