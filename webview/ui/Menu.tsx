import { Check, type IconNode } from 'lucide';
import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { Icon } from './controls';

const EDGE_MARGIN = 6;

interface MenuProps {
  readonly label: string;
  readonly face: ComponentChildren;
  readonly kind?: 'menu' | 'dialog';
  readonly isOn?: boolean;
  readonly children: () => ComponentChildren;
}

/** A button that opens a list of choices, or a sheet. Arrow keys move within it, and Escape closes it. */
export function Menu({ label, face, kind = 'menu', isOn, children }: MenuProps): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  const button = useRef<HTMLButtonElement>(null);
  const sheet = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (!sheet.current || !button.current) return;
    placeBeside(sheet.current, button.current.getBoundingClientRect());
    (sheet.current.querySelector('button') ?? sheet.current).focus();
  }, [isOpen]);

  function close(): void {
    button.current?.focus();
    setOpen(false);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const choices = [...(sheet.current?.querySelectorAll('button') ?? [])];
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.key === 'Escape') close();
    else if (step && choices.length > 0) {
      choices.at((choices.indexOf(event.target as HTMLButtonElement) + step) % choices.length)?.focus();
    } else return;
    event.preventDefault();
  }

  return (
    <div
      class="menu"
      onFocusOut={(event) => event.currentTarget.contains(event.relatedTarget as Node) || setOpen(false)}
    >
      <button
        ref={button}
        class={isOn ? 'tool on' : 'tool'}
        title={label}
        aria-label={label}
        aria-haspopup={kind}
        aria-expanded={isOpen}
        onClick={() => setOpen(!isOpen)}
      >
        {face}
      </button>
      {isOpen && (
        <div
          ref={sheet}
          class="sheet"
          role={kind}
          aria-label={label}
          tabIndex={-1}
          onKeyDown={onKeyDown}
          onClick={({ target }) => (target as Element).closest('[data-closes]') && close()}
        >
          {children()}
        </div>
      )}
    </div>
  );
}

interface ChoiceProps {
  readonly text: string;
  readonly detail?: string | number;
  readonly icon?: IconNode;
  readonly tone?: string;
  /** Given for a choice that can be on or off. */
  readonly isOn?: boolean;
  /** Leaves the menu open, so that several can be chosen. */
  readonly isOneOfMany?: boolean;
  readonly onChoose: () => void;
}

export function Choice({ text, detail, icon, tone, isOn, isOneOfMany, onChoose }: ChoiceProps): JSX.Element {
  const role = isOn === undefined ? 'menuitem' : isOneOfMany ? 'menuitemcheckbox' : 'menuitemradio';
  return (
    <button
      class="choice"
      role={role}
      aria-checked={isOn}
      data-closes={isOneOfMany ? undefined : true}
      tabIndex={-1}
      onClick={onChoose}
    >
      {isOn !== undefined && <Icon of={Check} tone="tick" />}
      {icon && <Icon of={icon} tone={tone} />}
      <span class="name">{text}</span>
      {detail !== undefined && <span class="detail">{detail}</span>}
    </button>
  );
}

export function ChoiceGroup({ title, children }: { title: string; children: ComponentChildren }): JSX.Element {
  return (
    <div class="choices" role="group" aria-label={title}>
      <div class="caption" aria-hidden>
        {title}
      </div>
      {children}
    </div>
  );
}

function placeBeside(sheet: HTMLElement, anchor: DOMRect): void {
  const opensUp = anchor.top > innerHeight / 2;
  sheet.style.maxHeight = `${(opensUp ? anchor.top : innerHeight - anchor.bottom) - 2 * EDGE_MARGIN}px`;
  sheet.style.left = `${Math.max(EDGE_MARGIN, Math.min(anchor.left, innerWidth - sheet.offsetWidth - EDGE_MARGIN))}px`;
  sheet.style.top = `${opensUp ? anchor.top - sheet.offsetHeight - 4 : anchor.bottom + 4}px`;
}
