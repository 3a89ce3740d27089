import { z } from 'zod';

/** Schemas that several methods share. */

export const noInput = z.object({});

export const oidField = z.string().regex(/^([0-9a-f]{40}|[0-9a-f]{64})$/, 'not a full object id');

export const pathField = z
  .string()
  .min(1)
  .refine((path) => !path.includes('\0'), 'a path cannot hold a NUL');
