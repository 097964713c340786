// Shared memory in which a worker leaves the program that it is about to try.
const capacity = 1 << 18;

export function createLastWords(): SharedArrayBuffer {
  return new SharedArrayBuffer(4 + capacity);
}

export function writeLastWords(memory: SharedArrayBuffer, text: string): void {
  new Int32Array(memory, 0, 1)[0] = Buffer.from(memory, 4).write(text);
}

export function readLastWords(memory: SharedArrayBuffer): string | null {
  const [length = 0] = new Int32Array(memory, 0, 1);
  return length === 0 ? null : Buffer.from(memory, 4, length).toString();
}
