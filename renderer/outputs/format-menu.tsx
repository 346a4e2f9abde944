import * as Menu from '@radix-ui/react-dropdown-menu';
import type { ReactElement } from 'react';
import type { News } from '../ui/toasts';

export type Save = () => Promise<News>;

interface FormatMenuProps {
  formats: Record<string, Save>;
  onPick(save: Save): void;
  /** The button that opens it. */
  children: ReactElement;
}

/** Open at first, because it is loaded by the first click on its button. */
export function FormatMenu({ formats, onPick, children }: FormatMenuProps): ReactElement {
  return (
    <Menu.Root defaultOpen modal={false}>
      <Menu.Trigger asChild>{children}</Menu.Trigger>
      <Menu.Content
        align="end"
        className="z-50 min-w-44 rounded-lg border border-line bg-surface p-1 shadow-xl outline-none"
      >
        {Object.entries(formats).map(([format, save]) => (
          <Menu.Item
            key={format}
            onSelect={() => onPick(save)}
            className="flex min-h-9 cursor-pointer items-center rounded-md px-2.5 -outline-offset-2 data-highlighted:bg-sunken"
          >
            {format}
          </Menu.Item>
        ))}
      </Menu.Content>
    </Menu.Root>
  );
}
