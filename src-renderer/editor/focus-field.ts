import { isWithin } from './field-path.ts';

/** Scrolls to the control nearest to a field: its own, the innermost group round it, or the first part of it. */
export function showControl(panel: HTMLElement, field: string, focus: boolean): void {
  const marked = [...panel.querySelectorAll<HTMLElement>('[data-field]')];
  const holder =
    marked.findLast((element) => isWithin(field, element.dataset.field!)) ??
    marked.find((element) => isWithin(element.dataset.field!, field));
  if (!holder) return;
  (holder.closest('.editor-feature') ?? holder).scrollIntoView({ block: 'nearest' });
  if (!focus) return;
  const control = holder.querySelector<HTMLElement>('input, select') ?? holder.querySelector('button') ?? holder;
  control.focus();
  if (control instanceof HTMLInputElement) control.select();
}
