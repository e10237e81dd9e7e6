import { ListOp, valuesEqual } from '../../sdf/index.ts';

/** `edit` with `item` last among its explicit or prepended items, and nowhere else. */
export function withItem<T>(edit: ListOp<T> | undefined, item: T): ListOp<T> {
  const rest = withoutMentionOf(edit, item);
  return rest.explicit
    ? rest.with('explicit', [...rest.explicit, item])
    : rest.with('prepended', [...rest.prepended, item]);
}

/** `edit` changed so that it leaves `item` out, whatever weaker opinions say. */
export function withoutItem<T>(edit: ListOp<T> | undefined, item: T): ListOp<T> {
  const rest = withoutMentionOf(edit, item);
  return rest.explicit ? rest : rest.with('deleted', [...rest.deleted, item]);
}

function withoutMentionOf<T>(edit: ListOp<T> | undefined, item: T): ListOp<T> {
  return edit?.map((other) => (valuesEqual(other, item) ? undefined : other)) ?? new ListOp();
}
