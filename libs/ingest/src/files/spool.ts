import { randomUUID } from 'node:crypto';
import { appendFileSync, closeSync, openSync, read, unlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { ImportError } from '../import-error';
import { LIMITS, mebibytes } from '../limits';

export const CHUNK_BYTES = 64 * 1024;

export interface StoredBytes {
  size: number;
  read(): AsyncIterable<Buffer> | Iterable<Buffer>;
}

const readAt = promisify(read);
const closeWhenUnused = new FinalizationRegistry(closeSync);

/** Keeps a stream on disk to be read again. The file is unlinked at once, so even a crash leaves nothing behind. */
export async function spool(chunks: AsyncIterable<Uint8Array>, name: string): Promise<StoredBytes> {
  const path = join(tmpdir(), `byway-${randomUUID()}`);
  const descriptor = openSync(path, 'wx+', 0o600);
  unlinkSync(path);
  const stored = {
    size: 0,
    async *read(): AsyncIterable<Buffer> {
      for (let at = 0; at < this.size;) {
        const { buffer, bytesRead } = await readAt(descriptor, Buffer.alloc(CHUNK_BYTES), 0, CHUNK_BYTES, at);
        at += bytesRead;
        yield buffer.subarray(0, bytesRead);
      }
    },
  };
  closeWhenUnused.register(stored, descriptor);

  for await (const chunk of chunks) {
    stored.size += chunk.length;
    if (stored.size > LIMITS.fileBytes) {
      throw new ImportError(`${name} is larger than the limit of ${mebibytes(LIMITS.fileBytes)}.`);
    }
    appendFileSync(descriptor, chunk);
  }
  return stored;
}
