import { type ReactNode, useRef } from 'react';

/** A button that unfolds further buttons. It folds on a choice, on Escape, and when the focus leaves it. */
export function Menu({ label, children }: { label: string; children: ReactNode }) {
  const menu = useRef<HTMLDetailsElement>(null);
  const fold = () => menu.current?.removeAttribute('open');
  const leave = () => {
    fold();
    menu.current?.querySelector('summary')?.focus();
  };
  return (
    <details
      ref={menu}
      className="menu"
      onKeyDown={({ key }) => key === 'Escape' && leave()}
      onBlur={({ currentTarget, relatedTarget }) => currentTarget.contains(relatedTarget) || fold()}
    >
      <summary className="button">{label}</summary>
      {/* Safari gives a clicked button no focus, which would fold the menu before the click lands. */}
      <div onMouseDown={(event) => event.preventDefault()} onClick={leave}>
        {children}
      </div>
    </details>
  );
}
