/** Gives a value at once, or by a dynamic import. */
export type Loader<Value> = () => Value | Promise<Value>;

/** Code that is fetched when it is first needed. Until it is there, its users draw without it. */
export class OnDemand {
  private readonly results = new Map<Loader<unknown>, unknown>();
  private readonly loads = new Map<Loader<unknown>, Promise<void>>();
  readonly errors: string[] = [];

  constructor(private readonly onLoaded: () => void) {}

  get pending(): Promise<void>[] {
    return [...this.loads.values()];
  }

  /** Nothing while it loads, and if it failed. `name` is for the message then. */
  get<Value>(name: string, loader: Loader<Value>): Value | undefined {
    if (!this.results.has(loader)) {
      const result = loader();
      this.results.set(loader, result instanceof Promise ? undefined : result);
      if (result instanceof Promise) this.await(name, loader, result);
    }
    return this.results.get(loader) as Value | undefined;
  }

  isLoading(loader: Loader<unknown>): boolean {
    return this.loads.has(loader);
  }

  private await(name: string, loader: Loader<unknown>, result: Promise<unknown>): void {
    const load = result
      .then(
        (value) => this.results.set(loader, value),
        () => this.errors.push(`Cannot load ${name}. Check the connection, and reload the page.`),
      )
      .then(() => {
        this.loads.delete(loader);
        this.onLoaded();
      });
    this.loads.set(loader, load);
  }
}
