/** "1 file", "2,048 files". It avoids `toLocaleString`, which takes milliseconds to start. */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ',')} ${count === 1 ? noun : plural}`;
}
