/** The largest file that is read. Whoever hands in file access need not read further than one byte past it. */
export const MAX_FILE_BYTES = 64 * 1024 * 1024;
