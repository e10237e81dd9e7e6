import { createStore, type StoreApi } from 'zustand/vanilla';

export type Store<State> = StoreApi<State>;

/** State that can be followed: a zustand store, to which a subclass adds what can be done with it. */
export class Model<State> implements Store<State> {
  readonly getState: Store<State>['getState'];
  readonly getInitialState: Store<State>['getInitialState'];
  readonly setState: Store<State>['setState'];
  readonly subscribe: Store<State>['subscribe'];

  constructor(initial: State) {
    const store = createStore(() => initial);
    this.getState = store.getState;
    this.getInitialState = store.getInitialState;
    this.setState = store.setState;
    this.subscribe = store.subscribe;
  }

  get state(): State {
    return this.getState();
  }
}

/** Calls `listener` when one of the fields changes. Returns a function that stops that. */
export function watch<State>(
  store: Pick<Store<State>, 'subscribe'>,
  fields: readonly (keyof State)[],
  listener: (now: State, before: State) => unknown,
): () => void {
  return store.subscribe(
    (now, before) => fields.some((field) => !Object.is(now[field], before[field])) && listener(now, before),
  );
}

export const messageOf = (error: unknown) => (error instanceof Error ? error.message : String(error));
