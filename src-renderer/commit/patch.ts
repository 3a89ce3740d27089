import type { Input } from '../../src-shared/contract/contract';
import { bridge, saveFile } from '../bridge';
import { fromBase64, withNotice } from '../files/bytes';
import { shortId } from '../ui/format';
import { copyText, toast, toastError } from '../ui/toast';

type PatchInput = Input<'changes.patch'>;

async function makePatch(input: PatchInput): Promise<Uint8Array<ArrayBuffer>> {
  const pieces: Uint8Array<ArrayBuffer>[] = [];
  const onPart = (base64: string): void => void pieces.push(fromBase64(base64));
  await withNotice('Making the patch…', (signal) => bridge.call('changes.patch', input, { signal, onPart }));
  return new Uint8Array(await new Blob(pieces).arrayBuffer());
}

function save({ before, after }: PatchInput, patch: Uint8Array<ArrayBuffer>): void {
  const name = before ? `${shortId(before)}-${shortId(after)}` : shortId(after);
  saveFile(`${name}.patch`, new Blob([patch])).catch(toastError);
}

export function savePatch(input: PatchInput): void {
  makePatch(input).then((patch) => save(input, patch), toastError);
}

export function copyPatch(input: PatchInput): void {
  makePatch(input).then((patch) => {
    try {
      copyText(new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(patch), 'the patch');
    } catch {
      toast({
        message: 'This patch is not all UTF-8, so it would not apply after passing through the clipboard.',
        action: { label: 'Save it instead', run: () => save(input, patch) },
      });
    }
  }, toastError);
}
