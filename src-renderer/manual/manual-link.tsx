import type { ComponentProps, ReactNode } from 'react';
import { follow } from './manual-state.ts';

type Props = ComponentProps<'a'> & { href: string; terms?: string[] };

export function ManualLink({ terms, ...props }: Props): ReactNode {
  return (
    <a
      {...props}
      onClick={(event) => {
        event.preventDefault();
        follow(props.href, terms);
      }}
    />
  );
}
