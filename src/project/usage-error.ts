/** A request that cannot be served as it was put, such as an unknown target. It has no place in a C file. */
export class UsageError extends Error {
  constructor(message: string) {
    super(message);
    this.name = 'UsageError';
  }
}
