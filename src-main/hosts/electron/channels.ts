/** The page announces each load on `connect`; all else is the contract's messages. */
export const CHANNELS = {
  connect: 'belay:connect',
  request: 'belay:request',
  response: 'belay:response',
} as const;
