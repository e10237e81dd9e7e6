/** Up to this many items, a scan costs less than a map. */
const SCAN_LIMIT = 12;

const nameOf = (item: { readonly name: string }) => item.name;

/** Items in order, found by name. */
export class NamedList<T extends { readonly name: string }> {
  private index: Map<string, T> | undefined = undefined;

  constructor(public items: T[] = []) {}

  get names(): string[] {
    return this.items.map(nameOf);
  }

  get(name: string): T | undefined {
    const { items } = this;
    if (items.length > SCAN_LIMIT) return (this.index ?? this.buildIndex()).get(name);
    for (let i = 0; i < items.length; i++) if (items[i].name === name) return items[i];
    return undefined;
  }

  add(item: T): void {
    // Pushing reserves room for sixteen more, which most of these short lists would never use.
    if (this.items.length < 4) this.items = this.items.toSpliced(this.items.length, 0, item);
    else this.items.push(item);
    this.index?.set(item.name, item);
  }

  remove(name: string): T | undefined {
    const item = this.get(name);
    if (item) this.items.splice(this.items.indexOf(item), 1);
    this.index?.delete(name);
    return item;
  }

  private buildIndex(): Map<string, T> {
    this.index = new Map();
    for (const item of this.items) this.index.set(item.name, item);
    return this.index;
  }
}
