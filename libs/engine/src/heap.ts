import { setFlagsFromString } from 'node:v8';

/**
 * A search allocates megabytes of typed arrays beside a small heap, so V8 would collect in full after nearly every
 * one, and each time drop compiled code that the next needs. This trades about 45 MiB a thread for a quarter of
 * the time. It affects the whole process, so only a program that owns its process should call it.
 */
export function letHeapGrow(): void {
  setFlagsFromString('--heap-growing-percent=300');
}
