/** Whether an address may be handed to the system's browser. Any other scheme can start a program. */
export function isWebLink(url: string): boolean {
  return /^https?:\/\/[^\s/\\?#\0-\x1f\x7f][^\s\0-\x1f\x7f]*$/i.test(url);
}
