import { Popover as Parts } from 'radix-ui';
import type { ReactElement, ReactNode } from 'react';

interface PopoverProps {
  /** A `Button` or `IconButton`. */
  trigger: ReactElement;
  title: string;
  align?: 'start' | 'center' | 'end';
  children: ReactNode;
}

export function Popover({ trigger, title, align = 'end', children }: PopoverProps) {
  return (
    <Parts.Root>
      <Parts.Trigger asChild>{trigger}</Parts.Trigger>
      <Parts.Portal>
        <Parts.Content className="popover" aria-label={title} align={align} sideOffset={6} collisionPadding={6}>
          <h2>{title}</h2>
          {children}
        </Parts.Content>
      </Parts.Portal>
    </Parts.Root>
  );
}
