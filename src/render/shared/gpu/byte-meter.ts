/** Counts the bytes that are handed to the GPU, and those that it still holds. */
export class ByteMeter {
  uploaded = 0;
  held = 0;

  allocate(bytes: number): void {
    this.uploaded += bytes;
    this.held += bytes;
  }

  rewrite(bytes: number): void {
    this.uploaded += bytes;
  }

  free(bytes: number): void {
    this.held -= bytes;
  }
}
